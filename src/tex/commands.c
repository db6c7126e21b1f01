#include "tex/commands.h"

#include "base/names.h"

#include <string.h>

/* clang-format off */
#define SYMBOL(word, code) {.name = (word), .kind = TEX_SYMBOL, .mode = TEX_MATHS_MODE, .character = (code)}
#define OPERATOR(word, code) {.name = (word), .kind = TEX_OPERATOR, .mode = TEX_MATHS_MODE, .character = (code)}
#define ANYWHERE(word, code) {.name = (word), .kind = TEX_SYMBOL, .character = (code)}
#define LITERAL(word, code) {.name = (word), .kind = TEX_LITERAL, .character = (code)}
#define FUNCTION(word) {.name = (word), .kind = TEX_FUNCTION, .mode = TEX_MATHS_MODE}
#define SIZER(word) {.name = (word), .kind = TEX_SIZER, .mode = TEX_MATHS_MODE}
#define ACCENT(word, where, code) \
    {.name = (word), .kind = TEX_ACCENT, .mode = TEX_##where##_MODE, .character = (code), .arguments = 1}
#define TEXT_FACE(word, ...) \
    {.name = (word), .kind = TEX_WRAPPER, .arguments = 1, .argument_mode = TEX_TEXT_MODE, __VA_ARGS__}
#define MATHS_FACE(word, ...) \
    {.name = (word), .kind = TEX_WRAPPER, .mode = TEX_MATHS_MODE, .arguments = 1, __VA_ARGS__}
#define FRACTION(word, ...) \
    {.name = (word), .kind = TEX_WRAPPER, .mode = TEX_MATHS_MODE, .arguments = 2, .needs_tex = true, __VA_ARGS__}
#define DECLARATION(word, where, ...) \
    {.name = (word), .kind = TEX_DECLARATION, .mode = TEX_##where##_MODE, __VA_ARGS__}
#define TEXT_SIZE(word) DECLARATION(word, TEXT, .needs_tex = true)

/* The fonts of the American Mathematical Society come with every TeX, and need no package. */
#define IN_FONT(family, text) "\\intfarymaths{\\usefont{U}{" family "}{m}{n}" text "}"
#define AMS(word, type, code, definition) \
    {.name = (word), .kind = TEX_##type, .mode = TEX_MATHS_MODE, .character = (code), .stand_in = (definition)}

/* Of several commands for one character, the first is the one that we write. */
static const TexCommand commands[] = {
    SYMBOL("alpha", 0x3b1), SYMBOL("beta", 0x3b2), SYMBOL("gamma", 0x3b3), SYMBOL("delta", 0x3b4),
    SYMBOL("varepsilon", 0x3b5), SYMBOL("epsilon", 0x3f5), SYMBOL("zeta", 0x3b6),
    SYMBOL("eta", 0x3b7), SYMBOL("theta", 0x3b8), SYMBOL("vartheta", 0x3d1), SYMBOL("iota", 0x3b9),
    SYMBOL("kappa", 0x3ba), SYMBOL("lambda", 0x3bb), SYMBOL("mu", 0x3bc), SYMBOL("nu", 0x3bd),
    SYMBOL("xi", 0x3be), SYMBOL("pi", 0x3c0), SYMBOL("varpi", 0x3d6), SYMBOL("rho", 0x3c1),
    SYMBOL("varrho", 0x3f1), SYMBOL("varsigma", 0x3c2), SYMBOL("sigma", 0x3c3),
    SYMBOL("tau", 0x3c4), SYMBOL("upsilon", 0x3c5), SYMBOL("varphi", 0x3c6), SYMBOL("phi", 0x3d5),
    SYMBOL("chi", 0x3c7), SYMBOL("psi", 0x3c8), SYMBOL("omega", 0x3c9), SYMBOL("Gamma", 0x393),
    SYMBOL("Delta", 0x394), SYMBOL("Theta", 0x398), SYMBOL("Lambda", 0x39b), SYMBOL("Xi", 0x39e),
    SYMBOL("Pi", 0x3a0), SYMBOL("Sigma", 0x3a3), SYMBOL("Upsilon", 0x3a5), SYMBOL("Phi", 0x3a6),
    SYMBOL("Psi", 0x3a8), SYMBOL("Omega", 0x3a9),

    SYMBOL("ell", 0x2113), SYMBOL("infty", 0x221e), SYMBOL("emptyset", 0x2205),
    SYMBOL("prime", 0x2032), SYMBOL("bot", 0x22a5), SYMBOL("top", 0x22a4), SYMBOL("neg", 0xac),
    SYMBOL("lnot", 0xac), SYMBOL("partial", 0x2202), SYMBOL("nabla", 0x2207),
    SYMBOL("forall", 0x2200), SYMBOL("exists", 0x2203), SYMBOL("aleph", 0x2135),
    SYMBOL("hbar", 0x210f), SYMBOL("angle", 0x2220), SYMBOL("triangle", 0x25b3),
    SYMBOL("cdots", 0x22ef), SYMBOL("vdots", 0x22ee), SYMBOL("ddots", 0x22f1),
    SYMBOL("sum", 0x2211), SYMBOL("prod", 0x220f), SYMBOL("int", 0x222b), SYMBOL("bigcup", 0x22c3),
    SYMBOL("bigcap", 0x22c2), SYMBOL("bigvee", 0x22c1), SYMBOL("bigwedge", 0x22c0),
    SYMBOL("langle", 0x27e8), SYMBOL("rangle", 0x27e9), SYMBOL("lfloor", 0x230a),
    SYMBOL("rfloor", 0x230b), SYMBOL("lceil", 0x2308), SYMBOL("rceil", 0x2309),
    SYMBOL("Vert", 0x2016), SYMBOL("|", 0x2016), SYMBOL("vert", 0x7c), SYMBOL("colon", 0x3a),
    SYMBOL("clubsuit", 0x2663), SYMBOL("diamondsuit", 0x2662), SYMBOL("heartsuit", 0x2661),
    SYMBOL("spadesuit", 0x2660), SYMBOL("sharp", 0x266f), SYMBOL("flat", 0x266d),

    OPERATOR("times", 0xd7), OPERATOR("cdot", 0x22c5), OPERATOR("pm", 0xb1), OPERATOR("mp", 0x2213),
    OPERATOR("div", 0xf7), OPERATOR("ast", 0x2217), OPERATOR("star", 0x22c6),
    OPERATOR("circ", 0x2218), OPERATOR("bullet", 0x2219), OPERATOR("diamond", 0x22c4),
    OPERATOR("oplus", 0x2295), OPERATOR("ominus", 0x2296), OPERATOR("otimes", 0x2297),
    OPERATOR("odot", 0x2299), OPERATOR("cup", 0x222a), OPERATOR("cap", 0x2229),
    OPERATOR("sqcup", 0x2294), OPERATOR("sqcap", 0x2293), OPERATOR("uplus", 0x228e),
    OPERATOR("setminus", 0x2216), OPERATOR("land", 0x2227), OPERATOR("wedge", 0x2227),
    OPERATOR("lor", 0x2228), OPERATOR("vee", 0x2228), OPERATOR("dagger", 0x2020),
    OPERATOR("leq", 0x2264), OPERATOR("le", 0x2264), OPERATOR("geq", 0x2265),
    OPERATOR("ge", 0x2265), OPERATOR("neq", 0x2260), OPERATOR("ne", 0x2260), OPERATOR("ll", 0x226a),
    OPERATOR("gg", 0x226b), OPERATOR("approx", 0x2248), OPERATOR("sim", 0x223c),
    OPERATOR("simeq", 0x2243), OPERATOR("cong", 0x2245), OPERATOR("equiv", 0x2261),
    OPERATOR("propto", 0x221d), OPERATOR("prec", 0x227a), OPERATOR("succ", 0x227b),
    OPERATOR("preceq", 0x2aaf), OPERATOR("succeq", 0x2ab0), OPERATOR("in", 0x2208),
    OPERATOR("notin", 0x2209), OPERATOR("ni", 0x220b), OPERATOR("subset", 0x2282),
    OPERATOR("supset", 0x2283), OPERATOR("subseteq", 0x2286), OPERATOR("supseteq", 0x2287),
    OPERATOR("sqsubseteq", 0x2291), OPERATOR("mid", 0x2223), OPERATOR("parallel", 0x2225),
    OPERATOR("perp", 0x27c2), OPERATOR("vdash", 0x22a2), OPERATOR("dashv", 0x22a3),
    OPERATOR("models", 0x22a8), OPERATOR("rightarrow", 0x2192), OPERATOR("to", 0x2192),
    OPERATOR("leftarrow", 0x2190), OPERATOR("gets", 0x2190), OPERATOR("leftrightarrow", 0x2194),
    OPERATOR("Rightarrow", 0x21d2), OPERATOR("Leftarrow", 0x21d0),
    OPERATOR("Leftrightarrow", 0x21d4), OPERATOR("uparrow", 0x2191), OPERATOR("downarrow", 0x2193),
    OPERATOR("mapsto", 0x21a6), OPERATOR("longrightarrow", 0x27f6),
    OPERATOR("hookrightarrow", 0x21aa), OPERATOR("iff", 0x27fa),

    ANYWHERE("ldots", 0x2026), ANYWHERE("dots", 0x2026), ANYWHERE("{", '{'), ANYWHERE("}", '}'),
    ANYWHERE(" ", ' '), ANYWHERE(",", ' '), ANYWHERE(":", ' '), ANYWHERE(";", ' '), ANYWHERE("!", 0),
    ANYWHERE("quad", 0x2003), ANYWHERE("qquad", 0x2003),

    LITERAL("ss", 0xdf), LITERAL("o", 0xf8), LITERAL("O", 0xd8), LITERAL("l", 0x142),
    LITERAL("L", 0x141), LITERAL("ae", 0xe6), LITERAL("AE", 0xc6), LITERAL("oe", 0x153),
    LITERAL("OE", 0x152), LITERAL("aa", 0xe5), LITERAL("AA", 0xc5), LITERAL("i", 0x131),
    LITERAL("th", 0xfe), LITERAL("TH", 0xde), LITERAL("dh", 0xf0), LITERAL("DH", 0xd0),
    LITERAL("dj", 0x111), LITERAL("DJ", 0x110), LITERAL("ng", 0x14b), LITERAL("NG", 0x14a),
    LITERAL("S", 0xa7), LITERAL("P", 0xb6), LITERAL("dag", 0x2020), LITERAL("ddag", 0x2021),
    LITERAL("pounds", 0xa3), LITERAL("copyright", 0xa9), LITERAL("textdegree", 0xb0),
    LITERAL("texteuro", 0x20ac), LITERAL("textbullet", 0x2022), LITERAL("textendash", 0x2013),
    LITERAL("textemdash", 0x2014), LITERAL("textbackslash", 0x5c), LITERAL("textless", 0x3c),
    LITERAL("textgreater", 0x3e), LITERAL("textbar", 0x7c), LITERAL("textasciitilde", 0x7e),
    LITERAL("textasciicircum", 0x5e), LITERAL("textunderscore", 0x5f), LITERAL("$", 0x24),
    LITERAL("%", 0x25), LITERAL("#", 0x23), LITERAL("&", 0x26), LITERAL("_", 0x5f),

    FUNCTION("log"), FUNCTION("ln"), FUNCTION("lg"), FUNCTION("exp"), FUNCTION("sin"),
    FUNCTION("cos"), FUNCTION("tan"), FUNCTION("cot"), FUNCTION("arcsin"), FUNCTION("arccos"),
    FUNCTION("arctan"), FUNCTION("sinh"), FUNCTION("cosh"), FUNCTION("tanh"), FUNCTION("min"),
    FUNCTION("max"), FUNCTION("sup"), FUNCTION("inf"), FUNCTION("lim"), FUNCTION("arg"),
    FUNCTION("det"), FUNCTION("dim"), FUNCTION("deg"), FUNCTION("gcd"), FUNCTION("ker"),
    FUNCTION("hom"), FUNCTION("Pr"),

    SIZER("left"), SIZER("right"), SIZER("big"), SIZER("Big"), SIZER("bigl"), SIZER("bigr"),
    SIZER("Bigl"), SIZER("Bigr"),

    ACCENT("`", TEXT, 0x300), ACCENT("'", TEXT, 0x301), ACCENT("^", TEXT, 0x302),
    ACCENT("~", TEXT, 0x303), ACCENT("=", TEXT, 0x304), ACCENT("u", TEXT, 0x306),
    ACCENT(".", TEXT, 0x307), ACCENT("\"", TEXT, 0x308), ACCENT("r", TEXT, 0x30a),
    ACCENT("H", TEXT, 0x30b), ACCENT("v", TEXT, 0x30c), ACCENT("d", TEXT, 0x323),
    ACCENT("c", TEXT, 0x327), ACCENT("k", TEXT, 0x328), ACCENT("b", TEXT, 0x331),
    ACCENT("grave", MATHS, 0x300), ACCENT("acute", MATHS, 0x301), ACCENT("hat", MATHS, 0x302),
    ACCENT("widehat", MATHS, 0x302), ACCENT("tilde", MATHS, 0x303), ACCENT("widetilde", MATHS, 0x303),
    ACCENT("bar", MATHS, 0x304), ACCENT("breve", MATHS, 0x306), ACCENT("dot", MATHS, 0x307),
    ACCENT("ddot", MATHS, 0x308), ACCENT("check", MATHS, 0x30c), ACCENT("vec", MATHS, 0x20d7),

    TEXT_FACE("mbox", .face = TEX_FACE_UPRIGHT),
    TEXT_FACE("textrm", .face = TEX_FACE_UPRIGHT),
    TEXT_FACE("textup", .face = TEX_FACE_UPRIGHT),
    TEXT_FACE("textnormal", .face = TEX_FACE_UPRIGHT),
    TEXT_FACE("text", .face = TEX_FACE_UPRIGHT,
              .stand_in = "\\ifmmode\\intfarymaths{#1}\\else\\mbox{#1}\\fi"),
    TEXT_FACE("textit", .face = TEX_FACE_ITALIC),
    TEXT_FACE("emph", .face = TEX_FACE_ITALIC),
    TEXT_FACE("textsl", .face = TEX_FACE_ITALIC, .needs_tex = true),
    TEXT_FACE("textbf", .needs_tex = true),
    TEXT_FACE("textsf", .needs_tex = true),
    TEXT_FACE("texttt", .needs_tex = true),
    TEXT_FACE("textsc", .needs_tex = true),
    TEXT_FACE("textsuperscript", .needs_tex = true),
    TEXT_FACE("textsubscript", .needs_tex = true),

    MATHS_FACE("mathrm", .face = TEX_FACE_UPRIGHT),
    MATHS_FACE("mathit", .face = TEX_FACE_ITALIC),
    MATHS_FACE("mathcal", .face = TEX_FACE_SCRIPT),
    MATHS_FACE("mathbf", .face = TEX_FACE_UPRIGHT, .needs_tex = true),
    MATHS_FACE("mathsf", .face = TEX_FACE_UPRIGHT, .needs_tex = true),
    MATHS_FACE("mathtt", .face = TEX_FACE_UPRIGHT, .needs_tex = true),
    MATHS_FACE("overline", .needs_tex = true),
    MATHS_FACE("sqrt", .character = 0x221a, .needs_tex = true),
    MATHS_FACE("operatorname", .face = TEX_FACE_UPRIGHT, .stand_in = "\\mathop{\\mathrm{#1}}\\nolimits"),
    MATHS_FACE("boldsymbol", .needs_tex = true, .stand_in = "\\intfarymaths{\\boldmath$#1$}"),
    MATHS_FACE("mathbb", .face = TEX_FACE_DOUBLE_STRUCK, .stand_in = IN_FONT("msb", "#1")),
    MATHS_FACE("mathfrak", .needs_tex = true, .stand_in = IN_FONT("euf", "#1")),

    FRACTION("frac", .character = '/'),
    FRACTION("tfrac", .character = '/', .stand_in = "{\\textstyle\\frac{#1}{#2}}"),
    FRACTION("dfrac", .character = '/', .stand_in = "{\\displaystyle\\frac{#1}{#2}}"),
    FRACTION("binom", .character = ',', .stand_in = "{#1\\choose#2}"),
    {.name = "underline", .kind = TEX_WRAPPER, .arguments = 1, .needs_tex = true},
    {.name = "ensuremath", .kind = TEX_WRAPPER, .arguments = 1, .argument_mode = TEX_MATHS_MODE},

    DECLARATION("itshape", TEXT, .face = TEX_FACE_ITALIC),
    DECLARATION("em", TEXT, .face = TEX_FACE_ITALIC),
    DECLARATION("upshape", TEXT, .face = TEX_FACE_UPRIGHT),
    DECLARATION("bfseries", TEXT, .needs_tex = true),
    DECLARATION("scshape", TEXT, .needs_tex = true),
    DECLARATION("sffamily", TEXT, .needs_tex = true),
    DECLARATION("ttfamily", TEXT, .needs_tex = true),
    DECLARATION("displaystyle", MATHS, .needs_tex = true),
    DECLARATION("textstyle", MATHS, .needs_tex = true),
    DECLARATION("scriptstyle", MATHS, .needs_tex = true),
    TEXT_SIZE("tiny"), TEXT_SIZE("scriptsize"), TEXT_SIZE("footnotesize"), TEXT_SIZE("small"),
    TEXT_SIZE("normalsize"), TEXT_SIZE("large"), TEXT_SIZE("Large"),
    {.name = "TeX", .kind = TEX_FUNCTION, .mode = TEX_TEXT_MODE},
    {.name = "LaTeX", .kind = TEX_FUNCTION, .mode = TEX_TEXT_MODE},

    AMS("varnothing", SYMBOL, 0x2205, IN_FONT("msb", "\\char63")),
    AMS("square", SYMBOL, 0x25a1, IN_FONT("msa", "\\char3")),
    AMS("blacksquare", SYMBOL, 0x25a0, IN_FONT("msa", "\\char4")),
    AMS("checkmark", SYMBOL, 0x2713, IN_FONT("msa", "\\char88")),
    AMS("leqslant", OPERATOR, 0x2a7d, "\\mathrel{" IN_FONT("msa", "\\char54") "}"),
    AMS("geqslant", OPERATOR, 0x2a7e, "\\mathrel{" IN_FONT("msa", "\\char62") "}"),
    AMS("subsetneq", OPERATOR, 0x228a, "\\mathrel{" IN_FONT("msb", "\\char40") "}"),
    AMS("implies", OPERATOR, 0x27f9, "\\;\\Longrightarrow\\;"),
};
/* clang-format on */

const TexCommand *tex_command_named(const char *name, size_t length)
{
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        if (strlen(commands[i].name) == length && memcmp(commands[i].name, name, length) == 0)
            return &commands[i];
    return NULL;
}

const TexCommand *tex_command_showing(gunichar character)
{
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        const TexCommand *command = &commands[i];
        bool is_symbol = command->kind == TEX_SYMBOL || command->kind == TEX_OPERATOR;
        if (is_symbol && command->character == character && !command->stand_in)
            return command;
    }
    return NULL;
}

bool tex_is_bracket(const char *name)
{
    return word_in_list(name, "{ } | vert langle rangle lfloor rfloor lceil rceil");
}
