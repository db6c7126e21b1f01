"""Trees in square brackets, and networks in extended Newick."""
import pytest

from pictures import Svg
from support import drawing, drawings, read, render


def outline(text, *options):
    """The tree as "name(child child)"."""
    labels, edges = read(text, *options)

    def below(vertex):
        children = " ".join(below(child) for parent, child in edges if parent == vertex)
        return labels[vertex] + (f"({children})" if children else "")

    return below("0")


def forest(tree):
    return rf"\begin{{forest}} {tree} \end{{forest}}"


@pytest.mark.parametrize(
    "text, expected",
    [
        ("[S [NP We] [VP [V draw] [NP 5% more]]]", "S(NP(We) VP(V(draw) NP(5% more)))"),
        ("[S [NP We, red] [VP, blue [V]]]", "S(NP We VP(V))"),
        (
            forest("for tree={s sep=[1]} % [no\n[S, red [{a, b}] [$x_{[1]}$,draw]]"),
            "S(a, b $x_{[1]}$)",
        ),
        (forest("[a%]\n  b [c]{ after [d] } [,content={e}]]"), "ab(c e)"),
        (forest("[r [x_1, for tree={math content} [y^2]] [z]]"), "r($x_1$($y^2$) z)"),
        (r"As in \Forest*{[a [b] [c]]}, we see", "a(b c)"),
        (
            (
                "\\documentclass{article} % \\Tree [.no ]\n\\Tree [.S [.NP We ] [ draw {big trees}"
                " ].VP ]\n\\end{document}"
            ),
            "S(NP(We) VP(draw big trees))",
        ),
        (
            r"See \Tree [.S [.NP a ].NP !\qsetw{1cm} \qroof{the  rest}.VP !{\qbalance} ]",
            "S(NP(a) VP(the rest))",
        ),
        (
            r"\Tree [.V[+past] \sc ran NP_i X\1 t_{jk}^2 $y_1$ ]",
            r"V[+past](\sc ran NP$_i$ X$'$ t$_{jk}^2$ $y_1$)",
        ),
        (r"\Tree [.\node[label={x}] (n) {A B}; \edge[roof]; \node{c}; d ]", "A B(c d)"),
        ("[.A b c]", "A(b c)"),
    ],
)
def test_bracket_trees(text, expected):
    assert outline(text) == expected and drawing("-", stdin=text)["graph"]["layout"] == "tidy"


def test_the_reading_of_bare_words_is_said_and_can_be_changed():
    assert "--from forest" in render("-", stdin="[S [NP We]]").err
    assert outline("[S [NP We]]", "--from", "forest") == "S(NP We)"


def test_each_tree_of_a_document_is_a_graph():
    assert [
        len(picture["nodes"])
        for picture in drawings(
            "-", stdin=r"\Tree [.a b ] and " + forest("[a[b][c]]") + r" \Tree [.a ]"
        )
    ] == [2, 3, 1]


@pytest.mark.parametrize(
    "text",
    [
        forest("[a [b, edge=dashed, edge label={node[midway] {yes}}] [c]]"),
        r"\Tree [.a \edge[dashed] node[auto=left] {yes}; b c ]",
    ],
)
def test_edges_keep_their_labels_and_dashes(text):
    assert [
        (edge.get("label"), edge.get("dash")) for edge in drawing("-", stdin=text)["edges"]
    ] == [("yes", "dashed"), (None, None)]


@pytest.mark.parametrize(
    "text, vertices, edges",
    [
        (forest("[,phantom [a [b]] [c]]"), 3, 1),
        (forest("phantom [[a] [b]]"), 2, 0),
        (forest("[a [b, no edge] [c]]"), 3, 1),
        (r"\Tree [.a \edge[draw=none]; b c ]", 3, 1),
    ],
)
def test_what_tex_hides_is_hidden(text, vertices, edges):
    svg = Svg.of("-", stdin=text)
    assert (len(svg.all("vertex")), len(svg.all("edge"))) == (vertices, edges)


@pytest.mark.parametrize(
    "text, words",
    [
        ("[S [NP We] [VP", "still open"),
        ("[S [a]]]", "closes nothing"),
        (r"\Tree [.A [.B c ].A ]", "closes 'B'"),
        (r"\Tree [.A !\mine{b} ]", "after !"),
        (r"\Tree [.A \qroof{b} ]", "PHRASE"),
        (r"\Tree [.A \edge b ]", "';'"),
        (r"\Tree [.A b } ]", "'}'"),
        (forest("[a, repeat=2{append={[b]}}]"), "'append'"),
        (forest("delay={replace by'=b} [a]"), "'replace by'"),
        (r"\bracketset{action character=@}" + forest(r"[a @\more]"), "'action character'"),
    ],
)
def test_doubtful_brackets_are_refused(text, words):
    assert words in render("-", stdin=text, status=1).err


@pytest.mark.parametrize(
    "text, words",
    [
        (forest(r"[a [b]] \draw (a) to (b);"), r"\draw"),
        (forest("where level=1{no edge}{} [a [b]]"), "'no edge'"),
        ("((a,(b)x#H1),(#H2,c));", "only once"),
    ],
)
def test_what_is_left_out_is_said(text, words):
    assert words in render("-", stdin=text).err


@pytest.mark.parametrize(
    "first, second, name",
    [
        ("x#H1", "#H1", "x"),
        ("x#H1", "x#H1", "x"),
        ("#R7", "x#R7", "x"),
        ("x##LGT1", "x#LGT1", "x"),
        ("#h1", "#h1", ""),
        ("#1", "#1", ""),
        ("x#1", "x#1", "x"),
        ("'x y'#H1", "'x y'#H1", "x y"),
        ("x#H1", "y#H1", "y"),
        ("x#Hyb", "#Hyb", "x"),
    ],
)
def test_a_tag_makes_one_vertex(first, second, name):
    labels, edges = read(f"((a,(b){first}),({second},c));")
    assert (len(labels), len(edges)) == (7, 7) and [labels[child] for _, child in edges].count(
        name
    ) >= 2


@pytest.mark.parametrize(
    "text, leaves",
    [
        ("(s#R1,t#R1);", ["s#R1", "t#R1"]),
        ("((a,b)#1,(c #1)#1);", ["a", "b", "c"]),
        ("(#1,#2);", ["#1", "#2"]),
        ("(s#1,(t#1)#1);", ["s#1", "t#1"]),
    ],
)
def test_names_of_samples_and_marks_of_clades_are_no_tags(text, leaves):
    labels, edges = read(text)
    assert len(edges) == len(labels) - 1 and [label for label in labels.values() if label] == leaves


@pytest.mark.parametrize(
    "key, texts", [("length", ["1", "2"]), ("support", ["90"]), ("probability", ["0.7", "0.3"])]
)
def test_the_numbers_of_rich_newick(key, texts):
    picture = drawing(
        "-",
        f"--edge-labels={key}",
        "--effort",
        "0",
        stdin="[&R]((a,(b)x#H1:1:90:0.7),(#H1:2::0.3,c));",
    )
    assert (
        len(picture["nodes"]) == 7
        and [edge["label"] for edge in picture["edges"] if "label" in edge] == texts
    )


def test_networks_in_nexus():
    labels, edges = read("#NEXUS\nBEGIN NETWORKS;\nNetwork net = ((a,(b)#H1),(#H1,c));\nEND;")
    assert (len(labels), len(edges)) == (7, 7)
