#pragma once

#include <string_view>

namespace lingcp::tfs::detail::lilfes::lillib {

/// XML documents and trees as text. The XHTML pages of LiLFeS belong with its CGI modules, and are left out.
inline constexpr std::string_view xml = R"lil(
:- module("lillib:xml").
:- module_interface.
xml_attribute <- [bot] + [XML_ATTR\string(0), XML_ATTR_VAL\string(1)].
xml <- [bot] + [XML_TAG\string(0), XML_ATTRIBUTES\list(1)].
xml_document <- [xml] + [XML_TEXT\bot(10)].
xml_pi <- [xml].  xml_empty_tag <- [xml].
stringize_xml_document <- [pred].  encode_xmltag_string <- [pred].  treetoxml <- [pred].
treetoxml_old <- [pred].
'treetoxml/2' <- [treetoxml, 'pred/2'].
'treetoxml/3' <- ['treetoxml/2', 'pred/3'].
:- module_implementation.
newline <- [pred].  lines <- [pred].  each_line <- [pred].  start_tag <- [pred].
attribute_texts <- [pred].  qualified <- [pred].  daughters <- [pred].

:- ensure_loaded("lillib/lists").
newline(Break) :- listtostr([10], Break).
stringize_xml_document(Document, Text) :- lines(Document, "", Lines), newline(Break), strcat(Lines, Break, Text).

lines(X, Indent, Text) :- is_string(X), !, strcat(Indent, X, Text).
lines(X, Indent, Text) :- (inttostr(X, Digits) ; floattostr(X, Digits)), !, strcat(Indent, Digits, Text).
lines(Parts & list, Indent, Text) :- !, each_line(Parts, Indent, Texts), newline(Break), join(Texts, Break, Text).
lines(X & xml_empty_tag, Indent, Text) :- !, start_tag(X, Indent, "<", " />", Text).
lines(X & xml_pi, Indent, Text) :- !, start_tag(X, Indent, "<?", "?>", Text).
lines(X & XML_TAG\Tag & XML_TEXT\Content, Indent, Text) :-
  start_tag(X, Indent, "<", ">", Start),
  ( is_string(Content) -> Inside = Content
  ; strcat(Indent, "  ", Deeper), lines(Content, Deeper, Lines),
    newline(Break), concatenate_string([Break, Lines, Break, Indent], Inside) ),
  concatenate_string([Start, Inside, "</", Tag, ">"], Text).
each_line([], _, []) :- !.
each_line([Part|Parts], Indent, [Text|Texts]) :- lines(Part, Indent, Text), each_line(Parts, Indent, Texts).
start_tag(XML_TAG\Tag & XML_ATTRIBUTES\Attributes, Indent, Open, Close, Text) :-
  attribute_texts(Attributes, Close, Texts), concatenate_string([Indent, Open, Tag|Texts], Text).
attribute_texts([], Close, [Close]) :- !.
attribute_texts([XML_ATTR\Name & XML_ATTR_VAL\Value|Rest], Close, [" ", Name, "=""", Value, """"|Texts]) :-
  attribute_texts(Rest, Close, Texts).

encode_xmltag_string(Text, Name) :-
  (regex_match("^[0-9]", Text) -> strcat("_num_", Text, Word) ; Word = Text),
  (regex_subst("[]!""#%&'()*+,./:;<=>?[\^`{|}~-]", ["g"], "_", Word, Plain) -> Name = Plain ; Name = Word).

% A tree is a string, or a list of a label and then each daughter after its edge.
treetoxml(Leaf, _, Text) :- is_string(Leaf), !, encode_xml_string(Leaf, Text).
treetoxml([Label|Daughters], Space, Text) :-
  qualified(Space, "tree", Tag), encode_xml_string(Label, Name), daughters(Daughters, Space, Texts),
  join(Texts, "", Inside), concatenate_string(["<", Tag, ">", Name, Inside, "</", Tag, ">"], Text).
treetoxml(Tree, Text) :- treetoxml(Tree, "", Text).
daughters([], _, []).
daughters([Edge, Tree|Rest], Space, ["<", Tag, " edge=""", Name, """>", Text, "</", Tag, ">"|Texts]) :-
  qualified(Space, "dtr", Tag), encode_xml_string(Edge, Name), treetoxml(Tree, Space, Text),
  daughters(Rest, Space, Texts).
qualified(Space, Name, Tag) :- (Space = "" -> Tag = Name ; join([Space, Name], ":", Tag)).
treetoxml_old(Tree, _, Text) :-
  lilfes_to_lisp(Tree, Lisp), encode_xml_string(Lisp, Data),
  concatenate_string(["<tree data=""", Data, """>"], Text).
)lil";

}  // namespace lingcp::tfs::detail::lilfes::lillib
