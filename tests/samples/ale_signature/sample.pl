% Two parents.
bot sub [lieu, 'œuvre'].
  lieu sub ['café', 'musée'] intro [name:bot].
  'œuvre' sub ['café', 'musée'].
