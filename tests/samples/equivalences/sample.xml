<equivalences style="sample">
  <equivalencegroup>
    <quantifier label="f" hole="0"/>
    <quantifier label="café" hole="0"/>
  </equivalencegroup>
  <permutesWithEverything label="œuvre" hole="1"/>
</equivalences>
