"""Each table gives the clean file's edges, or a message with the option that settles it."""
import pytest

from support import drawing, read, render

EDGES = [("Old Town", "Zoo"), ("Zoo", "Park"), ("Zoo", "Pier")]
WORDS = [("ant", "bee"), ("bee", "cat"), ("bee", "dog")]


@pytest.mark.parametrize("text", [
    "Old Town,Zoo\nZoo,Park\nZoo,Pier",
    "Old Town;Zoo;1,5\nZoo;Park;2,25\nZoo;Pier;3\n",
    "Old Town\tZoo\t1,5\nZoo\tPark\t2,5\nZoo\tPier\t0,1\n",
    '"Old Town" Zoo\nZoo   Park\n  Zoo "Pier" # why not\n',
    ' "Old Town" , Zoo \n\n,,\n# a comment\nZoo,\u00a0Park,,\n"Zoo","Pier"\n',
    "Source,Target\nOld Town,Zoo\nZoo,Park\nSource,Target\nZoo,Pier\n",
    "id,Target Node,kind,source_node\n1,Zoo,x,Old Town\n2,Park,x,Zoo\n3,Pier,y,Zoo\n",
    "Lines of 2024\n\nfrom,to\nOld Town,Zoo\nZoo,Park\nZoo,Pier\n",
    "Lines, as planned;;\nfrom;to;km\nOld Town;Zoo;1\nZoo;Park;2\nZoo;Pier;3\n",
    "Abfahrt,Ankunft,Minuten\nOld Town,Zoo,1\nZoo,Park,2\nZoo,Pier,3\n",
    "Stop A,Stop B\nOld Town,Zoo\nZoo,Park\nZoo,Pier\n",
    'Old\u00a0Town,," Zoo "\nZoo,,Park\nZoo,,Pier\n',
    "sep=;\nOld Town;Zoo\nZoo;Park\nZoo;Pier\n",
    ",source,target\n0,Old Town,Zoo\n1,Zoo,Park\n2,Zoo,Pier\n",
    '"from" "to"\n"1" "Old Town" "Zoo"\n"2" "Zoo" "Park"\n"3" "Zoo" "Pier"\n',
    "child,parent\nOld Town,\nZoo,Old Town\nPark,Zoo\nPier,Zoo\n",
])
def test_same_edges(text):
    assert read(text)[1] == EDGES


@pytest.mark.parametrize("text", [
    "ant bee 1,5\nbee cat 2,5\nbee dog 3,5\n",
    "ant bee {'weight': 1, 'colour': 'red'}\nbee cat {}\nbee dog {'a': 2, 'b': 3}\n",
    "Who eats whom\nsource target\nant bee\nbee cat\nbee dog\n",
    "u v\nant bee\nbee cat\nbee dog\n",
    "ant -- bee\nbee -- cat\nbee -- dog\n",
    "ant bee\nbee\tcat\nbee dog\n",
])
def test_same_edges_among_spaces(text):
    assert read(text)[1] == WORDS


@pytest.mark.parametrize("text, edges", [
    ("left,right\n1,2\n2,3\n", [("1", "2"), ("2", "3")]),
    ("u v\nv w\n", [("u", "v"), ("v", "w")]),
    ("a,\u00e9\ne\u0301,b\n", [("a", "é"), ("é", "b")]),
    ("a b\nc d\n", [("a", "b"), ("c", "d")]),
    ("1 2\n3 4\n", [("1", "2"), ("3", "4")]),
    ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", [("(0, 0)", "(0, 1)"), ("(0, 1)", "(1, 1)")]),
    ('"say ""hi""","a,\nb"\n', [('say "hi"', "a,\nb")]),
])
def test_first_rows(text, edges):
    assert read(text)[1] == edges


@pytest.mark.parametrize("text, option, value", [
    ("hunter,prey\nant,bee\nbee,cat\nbee,dog\n", "--header", "yes"),
    ("0,1\nant,bee\nbee,cat\nbee,dog\n", "--header", "yes"),
    ("Who eats whom\nant bee\nbee cat\nbee dog\n", "--skip-rows", "1"),
    ("1,ant,bee\n2,bee,cat\n3,bee,dog\n", "--ends", "2,3"),
    ("ant bee\nbee cat at night\nbee dog\n", "--ends", "1,2"),
])
def test_ambiguity_names_its_option(text, option, value):
    assert option in render("-", stdin=text, status=1).err
    assert read(text, option, value)[1] == WORDS


@pytest.mark.parametrize("text, words", [
    ("4 3\n1 2\n2 3\n2 4\n", "--header"), ("0 1 0\n1 0 1\n0 1 0\n", "matrix"), (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "matrix"),
    ("0 1 2 3\n1 2\n3 4\n", "lists of neighbours"), ("a,#b\n#b,c\n", "2:1: this line is a comment"),
    ("a,b\nb,c\nc,\n", "3:3: this row names only one end"), ('a,b\nb,"c\n', "2:3: this quote never closes"),
])
def test_what_is_no_edge_list(text, words):
    assert words in render("-", stdin=text, status=1).err


def test_direction_and_colour():
    picture = drawing("-", stdin="Source,Target,Type,Color\na,b,Directed,red\na,c,Directed,\n")
    assert picture["graph"]["layout"] == "tidy" and [edge.get("stroke") for edge in picture["edges"]] == ["#ff0000", None]
