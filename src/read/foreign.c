#include "read/foreign.h"

#include "read/syntax/tex_scan.h"

#include <string.h>

enum { SEARCHED_BYTES = 2000 };

#define GEPHI "open it in Gephi, and export GraphML"
#define CYTOSCAPE "open it in Cytoscape, and export GraphML"
#define OGDF "convert it to GML with OGDF's GraphIO"
#define BIOPYTHON "convert it to Newick with Biopython's Phylo.convert"
#define BABEL "write its bonds as an edge list, for instance with RDKit's GetBonds"
#define MESH "write its edges as a list, for instance with trimesh's edges_unique"
#define RETYPE "write its edges as rows of two names"
/* The first element of an XML text. */
#define XML(name) "\\A\\s*(<[?!][^<]*)*<(\\w+:)?" name "[\\s>]"

static const struct {
    const char *name;
    const char *signature; /* a regular expression, or NULL */
    const char *extensions;
    const char *remedy;
} foreign[] = {
    {"GUESS's GDF", "(?i)\\A\\s*nodedef>", "gdf", GEPHI},
    {"UCINET's DL", "(?i)\\A\\s*dl\\s+n[a-z]?\\s*[=\\s]\\s*\\d", "dl", GEPHI},
    {"NetDraw's VNA", "(?i)\\A\\s*\\*(node|tie) (data|properties)", "vna", GEPHI},
    {"Tulip's TLP", "\\A\\s*\\(tlp\\s", "tlp", "open it in Tulip, and export GML"},
    {"LEDA's graph format", "^LEDA\\.GRAPH\\s*$", "leda gw lgr",
     "convert it with networkx's read_leda and write_gml"},
    {"LGL",
     "\\A# \\S+\n((# \\S+|[^#\\s,;|]+|[^#\\s\\d]\\S* [\\d.]+)\n)+# "
     "\\S+\n([^#\\s,;|]+|[^#\\s\\d]\\S* [\\d.]+)$",
     "lgl", "convert it with igraph's Read_Lgl and write_gml"},
    {"LEMON's LGF", "^@(nodes|arcs|edges)\\s*$", "lgf", RETYPE},
    {"SteinLib's STP", "(?i)\\A33D32945|^SECTION Graph\\s*$", "stp", OGDF},
    {"TSPLIB", "^(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION", "tsp hcp", RETYPE},
    {"METIS or Chaco", NULL, "metis chaco", OGDF},
    {"a matrix of MCL", "^\\(mcl(header|matrix)", "mci", "convert it with mcxdump --no-values"},
    {"gSpan's format", "^t # -?\\d+.*\n+v \\d", "", "keep its e lines, and say --ends 2,3"},
    {"a matrix of spatial weights in GAL", NULL, "gal", RETYPE},
    {"a neuron in SWC", NULL, "swc", "head its columns 1 and 7 'child' and 'parent'"},
    {"a treebank in CoNLL", NULL, "conll conllu",
     "keep columns 1 and 7 of one sentence, without the row of its root"},
    {"a formula in DIMACS", "^p w?cnf \\d", "cnf",
     "write the graph that you want of it as rows of two names"},
    {"a hypergraph of PACE", "^p (hs|htd) \\d", "hgr", RETYPE},
    {"a tree decomposition of PACE", "^s td \\d", "",
     "take its lines of two numbers, which are the tree"},
    {"the output of nauty's showg", "\\A\\s*Graph \\d+, order \\d+", "",
     "give the graph6 file itself"},
    {"dreadnaut's input", "\\A\\s*(\\$ ?=? ?\\d\\s+)?n ?= ?\\d+\\s+(\\$ ?= ?\\d\\s+)?g\\s", "dre",
     "convert it with nauty-dretog"},
    {"a binary code of plantri or CaGe", "\\A>>(edge|multi|writegraph\\dd|embed)[^<]*<<", "",
     "ask that program for planar_code or graph6"},
    {"PhyloXML", XML("phyloxml"), "phyloxml", BIOPYTHON},
    {"NeXML", XML("nexml"), "nexml", BIOPYTHON},
    {"XGMML", "\\A\\s*<[\\s\\S]*<graph\\s[^>]*XGMML", "xgmml", CYTOSCAPE},
    {"SBML", XML("sbml"), "sbml", CYTOSCAPE},
    {"GXL", XML("gxl"), "gxl", "convert it with Graphviz's gxl2gv"},
    {"a diagram of draw.io", XML("(mxfile|mxGraphModel)"), "drawio", RETYPE},
    {"an SVG picture", XML("svg"), "", "convert it with svgtoipe, and put a mark on each vertex"},
    {"a PDF", "\\A%PDF-", "", "if Ipe made it, convert it with ipetoipe -xml"},
    {"a molfile", "\\A(.*\n){3}[ \\d]{6}.*V[23]000|^M  END\\s*$", "mol sdf", BABEL},
    {"a molecule in MOL2", "^@<TRIPOS>", "mol2", BABEL},
    {"a structure in PDB", "^(ATOM  |HETATM)[ \\d]{5} .{20}", "pdb", BABEL},
    {"SMILES", NULL, "smi smiles", BABEL},
    {"a mesh in OFF", "\\A\\s*[CN]?OFF\\s+\\d+ +\\d", "off", MESH},
    {"a mesh in PLY", "\\Aply\\s+format ", "ply", MESH},
    {"a mesh in OBJ", "^(v( +-?\\d*\\.\\d+){3} *\n){3}", "obj", MESH},
    {"an assembly graph in GFA", "\\AH\tVN:Z:|^S\t\\S+\t([ACGTacgt]{4,}|\\*)(\t|$)", "gfa",
     "cut out columns 2 and 4 of its L lines"},
    {"RDF", "^@prefix |\\A\\s*<\\w+:[^>\\s]*> +<\\w+:", "ttl nt",
     "write its subjects and objects as rows of two names"},
    {"Mermaid", "\\A\\s*(```mermaid|(graph|flowchart) (TD|TB|BT|LR|RL);? *\n\\s*[^\\s{[])", "mmd",
     RETYPE},
    {"PlantUML", "\\A\\s*@start[a-z]+", "puml", RETYPE},
};

static bool refuse(const Source *source, size_t index, GError **error)
{
    return fail(error, ERROR_INPUT, "%s:1:1: this is %s, which is not read; %s", source->name,
                foreign[index].name, foreign[index].remedy);
}

bool refuse_foreign(const Source *source, const char *text, GError **error)
{
    gssize length = (gssize)strnlen(text, SEARCHED_BYTES);
    for (size_t i = 0; i < G_N_ELEMENTS(foreign); i++) {
        if (!foreign[i].signature)
            continue;
        g_autoptr(GRegex) signature =
            g_regex_new(foreign[i].signature, G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL);
        if (g_regex_match_full(signature, text, length, 0, 0, NULL, NULL))
            return refuse(source, i, error);
    }
    return true;
}

bool refuse_foreign_extension(const Source *source, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(foreign); i++)
        if (word_in_list(path_extension(source->name), foreign[i].extensions))
            return refuse(source, i, error);
    return true;
}

bool refuse_tikz(const Source *source, const char *text, GError **error)
{
    static const char *const commands[] = {
        "begin{tikzpicture}", "tikz", "graph", "node", "draw", "path", "Vertex", "Vertices"};
    if (*tex_skip_blank(text) != '\\' && !word_in_list(path_extension(source->name), "tex tikz"))
        return true;
    for (const char *at = text; (at = tex_find_command(at, "\\")); at += *at != 0)
        for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
            if (tex_starts_with_command(at, commands[i]))
                return fail(
                    error, ERROR_INPUT,
                    "%s:1:1: this is TikZ, which only TeX can read; to snap it, load the package "
                    "intfary and begin the picture with \\begin{tikzpicture}[intfary snap]",
                    source->name);
    return true;
}
