"""Turns the one-line SimpleMRS of the ERG's treebanks into the Prolog MRS that Utool reads."""

import re

STRING = re.compile(r'"(?:[^"\\]|\\.)*"')
PROPERTIES_OR_LINK = re.compile(r"\[ [a-z] (?:[\w.-]+: \S+ )*\]|<-?\d+:-?\d+>")
PREDICATION = re.compile(r"\[ (\S+)\s+LBL: (\w+)([^\]]*)\]")
ARGUMENT = re.compile(r"(\S+): (\S+)")


def atom(text: str) -> str:
    """Utool's atoms have no escape for a quote."""
    return "'" + text.replace("'", "") + "'"


def value(text: str) -> str:
    """Utool knows five sorts of variable. It ignores the others, as it does constants."""
    return text if re.fullmatch(r"[hxeui]\d+", text) else atom(text)


def to_prolog(simple_mrs: str) -> str:
    text = PROPERTIES_OR_LINK.sub("", STRING.sub("string", simple_mrs))
    head, body = text.split(" RELS: ", 1)
    features = dict(ARGUMENT.findall(head))
    relations = []
    for predicate, label, arguments in PREDICATION.findall(body):
        pairs = ",".join(f"attrval({atom(role)},{value(filler)})" for role, filler in ARGUMENT.findall(arguments))
        relations.append(f"rel({atom(predicate)},{label},[{pairs}])")
    qeqs = ",".join(f"qeq({high},{low})" for high, low in re.findall(r"(\w+) qeq (\w+)", body))
    top = features.get("TOP") or features.get("LTOP", "h0")
    return f"psoa({top},{features.get('INDEX', 'e2')},[{','.join(relations)}],hcons([{qeqs}]))"
