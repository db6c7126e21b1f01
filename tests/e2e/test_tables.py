"""Each table gives the clean file's edges, or a message with the option that settles it."""
import random
import re
import subprocess

import networkx as nx
import pytest

from notations import notations
from support import RENDER, drawing, read, render

EDGES = [("Old Town", "Zoo"), ("Zoo", "Park"), ("Zoo", "Pier")]
WORDS = [("ant", "bee"), ("bee", "cat"), ("bee", "dog")]


@pytest.mark.parametrize(
    "text",
    [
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
        "| from | to |\n|:---|---|\n| Old Town | Zoo |\n| Zoo | Park |\n| Zoo | Pier |\n",
        "child,parent\nOld Town,None\nZoo,Old Town\nPark,Zoo\nPier,Zoo\n",
        "child,parent\nOld Town,\nZoo,Old Town\nPark,Zoo\nPier,Zoo\n",
    ],
)
def test_same_edges(text):
    assert read(text)[1] == EDGES


@pytest.mark.parametrize(
    "text",
    [
        "ant bee 1,5\nbee cat 2,5\nbee dog 3,5\n",
        "ant bee {'weight': 1, 'colour': 'red'}\nbee cat {}\nbee dog {'a': 2, 'b': 3}\n",
        "Who eats whom\nsource target\nant bee\nbee cat\nbee dog\n",
        "u v\nant bee\nbee cat\nbee dog\n",
        "ant -- bee\nbee -- cat\nbee -- dog\n",
        "ant bee\nbee\tcat\nbee dog\n",
    ],
)
def test_same_edges_among_spaces(text):
    assert read(text)[1] == WORDS


@pytest.mark.parametrize(
    "text, edges",
    [
        ("left,right\n1,2\n2,3\n", [("1", "2"), ("2", "3")]),
        ("u v\nv w\n", [("u", "v"), ("v", "w")]),
        ("a,\u00e9\ne\u0301,b\n", [("a", "é"), ("é", "b")]),
        ("v1 v2\n", [("v1", "v2")]),
        ("i,j\n1,2\n", [("1", "2")]),
        ("child,parent\nAnn,Nan\nBob,nil\n", [("Nan", "Ann"), ("nil", "Bob")]),
        ("child,parent\nNone,Any\nNever,None\n", [("Any", "None"), ("None", "Never")]),
        ("a b\nc d\n", [("a", "b"), ("c", "d")]),
        ("1 2\n3 4\n", [("1", "2"), ("3", "4")]),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", [("(0, 0)", "(0, 1)"), ("(0, 1)", "(1, 1)")]),
        ('"say ""hi""","a,\nb"\n', [('say "hi"', "a,\nb")]),
    ],
)
def test_first_rows(text, edges):
    assert read(text)[1] == edges


@pytest.mark.parametrize(
    "text, option, value",
    [
        ("hunter,prey\nant,bee\nbee,cat\nbee,dog\n", "--header", "yes"),
        ("0,1\nant,bee\nbee,cat\nbee,dog\n", "--header", "yes"),
        ("Who eats whom\nant bee\nbee cat\nbee dog\n", "--skip-rows", "1"),
        ("1,ant,bee\n2,bee,cat\n3,bee,dog\n", "--ends", "2,3"),
        ("ant bee\nbee cat at night\nbee dog\n", "--ends", "1,2"),
    ],
)
def test_ambiguity_names_its_option(text, option, value):
    assert option in render("-", stdin=text, status=1).err
    assert read(text, option, value)[1] == WORDS


@pytest.mark.parametrize(
    "text, words",
    [
        ("a,#b\n#b,c\n", "2:1: this line is a comment"),
        ("a,b\nb,c\nc,\n", "3:3: this row names only one end"),
        ('a,b\nb,"c\n', "2:3: this quote never closes"),
    ],
)
def test_what_is_no_edge_list(text, words):
    assert words in render("-", stdin=text, status=1).err


def test_direction_and_colour():
    picture = drawing("-", stdin="Source,Target,Type,Color\na,b,Directed,red\na,c,Directed,\n")
    assert picture["graph"]["layout"] == "tidy" and [
        edge.get("stroke") for edge in picture["edges"]
    ] == ["#ff0000", None]


FORK = [["1", "2"], ["2", "3"], ["2", "4"]]


@pytest.mark.parametrize(
    "text, hint, edges",
    [
        ("1;2\n2;3;4\n", "--from adjacency", FORK),
        ("1 2\n2 1 3 4\n3 2\n4 2\n", "--from adjacency", FORK),
        (
            "1 2 4\n2 1 3\n3 2 4\n4 3 1\n",
            "--from adjacency",
            [["1", "2"], ["1", "4"], ["2", "3"], ["3", "4"]],
        ),
        ("1: 2 3\n4: 5\n", "--from adjacency", [["1", "2"], ["1", "3"], ["4", "5"]]),
        ("0 1 0 0\n0 0 1 1\n0 0 0 0\n0 0 0 0\n", "--from matrix", FORK),
        ("0,5,0\n0,0,7\n0,0,0\n", "--from matrix", FORK[:2]),
        ("1 knows 2\n2 likes 3\n2 knows 4\n", "--ends 1,3", FORK),
        ("1 knows 2\n2 likes 3 4\n", "--from sif", FORK),
        ("link 1 2\nlink 2 3\nlink 2 4\n", "--ends 2,3", FORK),
        ("4 3\n1 2\n2 3\n2 4\n", "--header yes", FORK),
        ("1 2\n2 3\n3 1\n4\n#\n1 2\n2 3\n2 4\n", "--from tgf", FORK),
        ("1 2\n2 3\n#\n1 2\n2 1\n", "--ends 1,2", FORK[:2]),
        ("1 2\n2 3 9\n", "--ends 1,2", FORK[:2]),
        ("1 2 0 9 9 7\n2 3 8 8 6 6\n", "--ends 1,2", FORK[:2]),
    ],
)
def test_each_hint_gives_the_right_graph(text, hint, edges):
    assert hint in render("-", stdin=text, status=1).err
    assert sorted(map(sorted, read(text, *hint.split())[1])) == edges


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nTotal,1,2,1\n",
        ",a,b,c\na,0,n/a,0\nb,1,0,1\nc,0,1,0\n",
        ",a,b,c\nb,1,0,1\na,0,1,0\nc,0,1,0\n",
        "v 0 a\nv 1 b\nv 2 c\ne 0 1\ne 1 2\n",
        "node 1\nnode 2\nnode 3\nedge 1 2\nedge 2 3\n",
        "edge(a, b).\nedge(b, c).\n",
        "a -> b -> c\nc -> d -> e\n",
        "a -> b;\nb -> c;\n",
        "1 Ann\n2 Bob\n3 Cy\n\n1 2\n1 3\n",
        "0 1 2\n0 2 3\n0 3 1\n1 3 2\n2 0 4\n",
        "2 4\n1 3\n2 4\n1 3\n",
        "4 4\n2 4\n1 3\n2 4\n1 3\n",
        "5 5 2\n2 1 1.5\n3 2 1.5\n",
        "9 2\n1 2\n2 3\n",
        "9\n1 2\n2 3\n",
        "a\nb\nc\na b\n",
        "1 0 0 1\n1 1 0 0\n0 1 1 0\n0 0 1 1\n0 0 0 0\n",
        "0.5 1.25\n2.5 3.0\n4.0 0.75\n",
        "1 0.5 0.5\n2 1.5 0.5\n3 1.0 1.0\n",
        "id,label\n1,Ann\n2,Bob\n",
        "name: test\nnodes: 4\nedges: 3\n",
        "[edges]\na = b\nb = c\n",
        "src=1 dst=2\nsrc=2 dst=3\n",
        "ant bee cat\nbee cat dog\ncat dog ant\n",
        "- a\n- b\n  - c\n",
        "a => b\nb => c\n",
        "0 (1, 2)\n1 (0, 2)\n2 (0, 1)\n",
        "[[0, 1, 0], [1, 0, 1], [0, 1, 0]]\n",
        "{0: [1, 2], 1: [2]}\n",
        "\\draw (a) -- (b);\n\\draw (b) -- (c);\n",
        "0 -> 1,2\n1 -> 2,3\n",
        "a-b, b-c, c-d\n",
        "1-2 2-3\n3-4 4-1\n",
        "we walk from here to there\n",
        "code,name,city,x,y,z\nA1,Elm,Rome,1,2,3\nB2,Oak,Oslo,4,5,6\n",
        "day,count\n2024-01-01,2\n2024-01-02,3\n",
        "1 1\n2 2\n3 3\n",
        "(0,1) (0,2) (1,2)\n",
        "4\n0 5\n-3 4\n4 -3\n0 0\n",
        "G 48\nA 38\nT 31\n",
        "Notes on my graphs\n",
        "build a ;\nbuild b ;\n",
        "0 2\n1 {}\n2 {}\n1 0\n2 0\n",
        "a: b 3 c 5\nb: a 3\nc: a 5\n",
        "1: 2 0.5\n2: 1 0.5\n",
        "".join(f"{v}.25 {v + 19}.25 7.5\n" for v in range(20)),
    ],
)
def test_formats_that_are_not_known_are_refused(text):
    assert "<stdin>:" in render("-", stdin=text, status=1).err


def size_read(text, *options):
    """The numbers of vertices and edges, or None; and all messages."""
    messages = subprocess.run(
        [RENDER, "-", "--layout", "keep", "--stats", *options],
        input=text,
        capture_output=True,
        text=True,
    ).stderr
    found = re.search(r"vertices: (\d+)\nedges: (\d+)", messages)
    return found and tuple(map(int, found.groups())), messages


GRAPHS = {
    "cube": nx.cubical_graph(),
    "dodecahedron": nx.dodecahedral_graph(),
    "tree": nx.balanced_tree(2, 3),
}


@pytest.mark.parametrize(
    "graph, notation",
    [(graph, notation) for graph in GRAPHS for notation in notations(GRAPHS[graph], 0)],
)
def test_no_notation_gives_a_wrong_graph_nor_does_its_first_hint(graph, notation):
    text, right = notations(GRAPHS[graph], 0)[notation], (len(GRAPHS[graph]), GRAPHS[graph].size())
    size, messages = size_read(text)
    assert size == right or (size is None and re.match(r"<stdin>:\d+:\d+: ", messages))
    hint = re.search(
        r"(say|with) (--from \w+|--ends \d,\d|--header yes)",
        re.split("; if each (row )?is one edge", messages)[0],
    )
    assert size or not hint or size_read(text, *hint[2].split())[0] in (right, None)


@pytest.mark.parametrize("graph", GRAPHS)
def test_notations_of_edges_are_read_at_once_or_after_their_hint(graph):
    texts, right = notations(GRAPHS[graph], 0), (len(GRAPHS[graph]), GRAPHS[graph].size())
    assert size_read(texts["markdown"])[0] == size_read(texts["underlined"])[0] == right
    hinted = (
        "a time first,a weight first,bare lists,counts,named edges,numbered edges,other headings"
    )
    for notation in hinted.split(","):
        hint = re.search(r"--from \w+|--ends \d,\d|--header yes", size_read(texts[notation])[1])
        assert size_read(texts[notation], *hint[0].split())[0] == right


def test_the_hint_counts_columns_as_the_file_has_them():
    text = ",kind,a,b\n" + "".join(
        f"{i},road,{a},{b}\n" for i, (a, b) in enumerate([*WORDS, ("dog", "eel")])
    )
    assert (
        "say --ends 3,4" in render("-", stdin=text, status=1).err
        and read(text, "--ends", "3,4")[1][:3] == WORDS
    )


@pytest.mark.parametrize(
    "text",
    [
        "-1 -2\n-2 -3\n-2 4\n",
        "0 1 14 9\n2 3 7 12\n4 5 3 3\n",
        "1.0 0.0 4.8\n2.0 0.0 3.5\n3.0 0.0 5.5\n",
        "x=0 x=1\nx=1 x=2\n",
        "1 0\n2 0\n3 0\n4 0\n5 0\n",
        "1 0\n3 2\n4 0\n4 1\n4 3\n",
        "1 2\n2 3\n# leaves\n1 4\n2 5\n3 6\n",
        "4 3 1\n2 1 1\n1 0 1\n3 2 1\n",
        "0 1 5\n0 2 3\n0 3 8\n0 4 2\n0 5 1\n0 6 4\n0 7 6\n",
        "a,<b>x</b>\na,b\n",
        "a,b\nb,c\nb,:-)\nc,d\nd,e\n",
        "1,2\n2,3,by bus\n",
        "".join(f"{v // 2} {v} {v * 37} 2 {1990 + v} 0\n" for v in range(1, 7)),
        "0 1 1.0\n1 2 1.0\n2 3 1.0\n3 4 1.0\n4 5 1.0\n5 6 1.0\n6 0 1.0\n",
        "B,A,2020-01-01\nC,A,2020-02-01\nD,A,2020-03-01\nE,A,2020-04-01\n",
        "ann,bob,0.5,3\ncy,dee,0.1,4\n",
    ],
)
def test_unusual_edge_lists_raise_no_doubt(text):
    assert read(text) == read(text, "--ends", "1,2")


@pytest.mark.parametrize("seed", range(40))
def test_ordinary_edge_lists_raise_no_doubt(seed):
    dice = random.Random(seed)
    name = dice.choice([str, "v{}".format, "Stop {} (north)".format])
    delimiter = dice.choice(",;\t" + " " * (name is str))
    extra = dice.choice(
        [
            lambda: [],
            lambda: [str(dice.randint(1, 9))],
            lambda: [f"{dice.random():.2f}"],
            lambda: [dice.choice(["road", "rail"])],
            lambda: [str(dice.randint(1, 9)), str(dice.randint(1, 9))],
            lambda: ["1", str(dice.randrange(10**9))],
        ]
    )
    edges = [(name(dice.randrange(v)), name(v)) for v in range(1, dice.choice([8, 40]))]
    assert read("".join(delimiter.join([*edge, *extra()]) + "\n" for edge in edges))[1] == edges
