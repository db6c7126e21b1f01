"""Ways to write a graph as text that no reader knows, or that only look like a list of edges."""
import random

import networkx as nx

WORDS = (
    "ant bee cat dog eel fox gnu hen ibis jay kiwi lynx mole newt owl pig quail rat " "seal toad"
).split()


def lines(rows, between=" "):
    return "".join(
        (row if isinstance(row, str) else between.join(map(str, row))) + "\n" for row in rows
    )


def faces(graph):
    embedding, seen = nx.check_planarity(graph)[1], set()
    return [embedding.traverse_face(a, b, seen) for a, b in embedding.edges if (a, b) not in seen]


def notations(graph, seed):
    """By name, texts for a connected planar graph on 0 to n-1."""
    dice = random.Random(seed)
    n, m, vertices = len(graph), graph.size(), range(len(graph))
    edges = list(graph.edges)
    from_one = [(a + 1, b + 1) for a, b in edges]
    named = [(WORDS[a], WORDS[b]) for a, b in edges]
    around = [sorted(graph[v]) for v in vertices]
    around_one = [[w + 1 for w in own] for own in around]
    points = [(round(dice.random(), 3), round(dice.random(), 3)) for _ in vertices]
    matrix = [[int(graph.has_edge(a, b)) for b in vertices] for a in vertices]

    def joined(v, between):
        return between.join(map(str, around[v]))

    texts = {
        "metis": lines([(n, m), *around_one]),
        "metis with a format": lines([(n, m, "000"), *around_one]),
        "degrees first": lines([(n,), *([len(own), *own] for own in around)]),
        "vertex and degree": lines([v + 1, len(around[v]), *around_one[v]] for v in vertices),
        "vertex and point": lines([v + 1, *points[v], *around_one[v]] for v in vertices),
        "bare lists": lines([v, *around[v]] for v in vertices),
        "lists with arrows": lines(f"{v} -> {joined(v, ' ')}" for v in vertices),
        "lists that end in 0": lines([v + 1, *around_one[v], 0] for v in vertices),
        "lists that end in -1": lines([*own, -1] for own in around),
        "tight colons": lines(f"{v}:{joined(v, ',')}" for v in vertices),
        "a list in a field": lines(((v, joined(v, ",")) for v in vertices), "\t"),
        "a quoted list": lines(
            [("node", "neighbours"), *((v, f'"{around[v]}"') for v in vertices)], ","
        ),
        "counts": lines([(n, m), *from_one]),
        "reversed counts": lines([(m, n), *from_one]),
        "counts of both directions": lines([(n, 2 * m), *from_one]),
        "counts and a query": lines([(n, m), *from_one, (1, n)]),
        "counts and points": lines([(n, m), *((v, *points[v]) for v in vertices), *edges]),
        "counts in words": lines([("Nodes", n), ("Edges", m), *edges]),
        "an end mark": lines([*from_one, (0, 0)]),
        "points first": lines([*points, "", *edges]),
        "labels first": lines(
            ["# nodes", *((word, word.title()) for word in WORDS[:n]), "# edges", *named]
        ),
        "labels last": lines([*edges, "", *enumerate(WORDS[:n])]),
        "a second table": lines(
            [("source", "target"), *edges, "", ("id", "label"), *enumerate(WORDS[:n])], ","
        ),
        "vertices in remarks": lines(
            row for v in vertices for row in (f"# {v}", *((w, 0.5) for w in around[v]))
        ),
        "a preamble of numbers": lines([(1, 4, n, m), *edges]),
        "later neighbours in a field": lines(
            (
                (v, " ".join(str(w) for w in around[v] if w > v))
                for v in vertices
                if around[v][-1] > v
            ),
            "\t",
        ),
        "lists above invariants": lines(
            [*(f"{v}: {joined(v, ' ')}" for v in vertices), "Acyclic: No"]
        ),
        "lists above a number": lines([*(f"{v}: {joined(v, ' ')}" for v in vertices), "Girth: 5"]),
        "items of a dictionary": str(list(enumerate(around))),
        "triples with a weight first": str([(dice.randint(1, 9), *edge) for edge in named]),
        "pairs of letters": lines(
            (chr(65 + a) + chr(65 + b), dice.randint(1, 9)) for a, b in edges
        ),
        "start and goal": lines(
            [(WORDS[0], WORDS[n - 1]), *((*edge, dice.randint(1, 99)) for edge in named)]
        ),
        "counted blocks": lines(
            row for v in vertices for row in ((v, len(around[v])), *((w, 7) for w in around[v]))
        ),
        "yes and no": lines(
            [
                ("x", *WORDS[:n]),
                *((WORDS[v], *("yes" if entry else "no" for entry in matrix[v])) for v in vertices),
            ],
            ";",
        ),
        "edges after colons": lines("e%d: %d %d" % (i, *edge) for i, edge in enumerate(edges)),
        "keywords": lines(
            ["t # 0", *(("v", v, 1) for v in vertices), *(("e", *edge, 1) for edge in edges)]
        ),
        "numbered edges": lines((i, *edge) for i, edge in enumerate(edges)),
        "named edges": lines(((f"e{i}", *edge) for i, edge in enumerate(named)), ","),
        "a time first": lines((1000 + 20 * (i // 2), *edge) for i, edge in enumerate(edges)),
        "a weight first": lines((round(dice.random(), 2), *edge) for edge in edges),
        "layers": lines((a, 1, b, 1, 1) for a, b in from_one),
        "other headings": lines(
            [("year", "buyer", "seller"), *((2000 + i % 3, *edge) for i, edge in enumerate(named))],
            ",",
        ),
        "segments": lines((*points[a], *points[b]) for a, b in edges),
        "one row": lines([[end for edge in edges for end in edge]]),
        "two rows": lines(zip(*edges)),
        "truth values": lines(([bool(entry) for entry in row] for row in matrix), ","),
        "999 for no edge": lines(
            [0 if a == b else 1 if matrix[a][b] else 999 for b in vertices] for a in vertices
        ),
        "-1 for no edge": lines([2 * entry - 1 for entry in row] for row in matrix),
        "a row for each entry": lines(
            [
                ("Var1", "Var2", "value"),
                *((WORDS[a], WORDS[b], matrix[a][b]) for a in vertices for b in vertices),
            ],
            ",",
        ),
        "incidences": lines([int(v in edge) for edge in edges] for v in vertices),
        "markdown": lines(
            ["| source | target |", "|---|---|", *("| %s | %s |" % edge for edge in named)]
        ),
        "underlined": lines(["from to", "---- --", *named]),
        "lisp": "(graph\n" + lines(edges) + ")\n",
    }
    for pattern in (
        "%s is linked with %s",
        "%s-%s 3",
        "%s:%s 2",
        "<%s,%s>",
        "(%s, %s)\t1.0",
        "1. %s o-> %s",
        "%s & %s \\\\",
        "%s (%s)",
    ):
        texts[pattern] = lines(pattern % edge for edge in edges)
    if not nx.is_tree(graph):
        return texts | {
            "faces": lines(faces(graph)),
            "tuples of neighbours": lines(str(tuple(own)) for own in around),
            "counted faces": lines([len(face), *face] for face in faces(graph)),
        }
    parent, depth = dict(nx.bfs_predecessors(graph, 0)), nx.shortest_path_length(graph, 0)
    children = [[w for w in around[v] if parent.get(w) == v] for v in vertices]
    return texts | {
        "-1 for no parent": lines((v, parent.get(v, -1)) for v in vertices),
        "NULL for no parent": lines(
            ((WORDS[v], WORDS[parent[v]] if v else "NULL") for v in vertices), ","
        ),
        "children": lines([v, *children[v]] for v in vertices if children[v]),
        "named children": lines(
            [WORDS[w] for w in (v, *children[v])] for v in vertices if children[v]
        ),
        "lineages": lines(
            (
                [WORDS[w] for w in nx.shortest_path(graph, 0, v)]
                for v in vertices
                if not children[v]
            ),
            ";",
        ),
        "indents": lines(
            "  " * depth[v] + f"{WORDS[v]} {WORDS[v]}s" for v in nx.dfs_preorder_nodes(graph, 0)
        ),
        "bullets": lines(("*" * (depth[v] + 1), WORDS[v]) for v in nx.dfs_preorder_nodes(graph, 0)),
    }
