/* All macros are \protected, so that they pass through \caption unexpanded. */
#include "backend/latex_macros.h"

/* A Latin letter or sign that the default encoding lacks. Latin Modern stands in for Computer
 * Modern, which would come as a bitmap. */
static const char latin_macro[] =
    "\\intfarylatin#1{\\ifdefined\\Umathcode#1\\else{%\n"
    "  \\edef\\intfaryfont{\\csname f@family\\endcsname}\\fontencoding{T1}%\n"
    "  \\ifnum\\pdfstrcmp{\\intfaryfont}{cmr}=0 \\fontfamily{lmr}\\fi\n"
    "  \\ifnum\\pdfstrcmp{\\intfaryfont}{cmss}=0 \\fontfamily{lmss}\\fi\\selectfont#1}\\fi}";

/* Any other character: its code, itself, and a font that has it. */
static const char character_macro[] =
    "\\intfarychar#1#2#3{\\ifdefined\\Umathcode\n"
    "  \\iffontchar\\font\"#1 #2\\else{\\suppressfontnotfounderror=1\n"
    "    \\font\\intfaryfont=\"#3\" at \\csname f@size\\endcsname pt\n"
    "    \\ifx\\intfaryfont\\nullfont{?}\\else\\intfaryfont#2\\fi}\\fi\n"
    "  \\else\\ifcsname u8:\\detokenize{#2}\\endcsname\n"
    "    \\begingroup\\def\\TextSymbolUnavailable##1{{?}}#2\\endgroup\\else{?}\\fi\\fi}";

/* Text within maths, at the size of its place. */
static const char maths_macro[] =
    "\\intfarymaths#1{{\\mathchoice{\\mbox{#1}}{\\mbox{#1}}%\n"
    "  {\\mbox{\\fontsize{\\csname sf@size\\endcsname}{0}\\selectfont#1}}%\n"
    "  {\\mbox{\\fontsize{\\csname ssf@size\\endcsname}{0}\\selectfont#1}}}}";

LatexNeeds latex_needs_new(Typesetter *typesetter)
{
    return (LatexNeeds){.typesetter = typesetter,
                        .stand_ins = g_ptr_array_new(),
                        .unknown_commands = g_ptr_array_new_with_free_func(g_free)};
}

void latex_needs_clear(LatexNeeds *needs)
{
    g_ptr_array_unref(needs->stand_ins);
    g_ptr_array_unref(needs->unknown_commands);
}

void latex_needs_add_stand_in(LatexNeeds *needs, const TexCommand *command)
{
    if (!g_ptr_array_find(needs->stand_ins, command, NULL))
        g_ptr_array_add(needs->stand_ins, (TexCommand *)command);
}

void latex_needs_add_unknown(LatexNeeds *needs, const char *name)
{
    if (!g_ptr_array_find_with_equal_func(needs->unknown_commands, name, g_str_equal, NULL))
        g_ptr_array_add(needs->unknown_commands, g_strdup(name));
}

static void put_definitions(Sink *sink, const LatexNeeds *needs, const char *define)
{
    if (needs->has_rare_characters) {
        put(sink, "% Characters that the document's font may lack. pdflatex shows ? instead.\n");
        put_format(sink, "%s%s%%\n%s%s%%\n", define, latin_macro, define, character_macro);
    }
    if (needs->stand_ins->len)
        put_format(sink, "%% For documents without amsmath and amssymb.\n%s%s%%\n", define,
                   maths_macro);
    for (guint i = 0; i < needs->stand_ins->len; i++) {
        const TexCommand *command = needs->stand_ins->pdata[i];
        put_format(sink, "\\ifdefined\\%s\\else%s\\%s%.*s{%s}\\fi\n", command->name, define,
                   command->name, 2 * command->arguments, "#1#2", command->stand_in);
    }
}

void put_picture_macros(Sink *sink, const LatexNeeds *needs)
{
    put_definitions(sink, needs, "\\protected\\def");
    for (guint i = 0; i < needs->unknown_commands->len; i++) {
        const char *name = needs->unknown_commands->pdata[i];
        if (g_ascii_isalpha(*name))
            put_format(sink,
                       "\\ifcsname %s\\endcsname\\else\\expandafter\\def\\csname %s\\endcsname"
                       "{\\mbox{\\textbackslash %s}}\\fi\n",
                       name, name, name);
    }
}

/* A list of figures comes before the picture, so the .aux file repeats the definitions. Writing
 * doubles each #, which the \def around them undoes. */
void put_caption_macros(Sink *sink, const LatexNeeds *needs, bool is_in_preamble)
{
    if (!needs->has_rare_characters && !needs->stand_ins->len)
        return;
    put(sink, is_in_preamble ? "\\AtBeginDocument{" : "");
    put(sink, "{\\toks0={%\n");
    put_definitions(sink, needs, "\\protected\\gdef");
    put(sink, "}\\the\\toks0\n"
              "\\immediate\\write\\csname @auxout\\endcsname{%\n"
              "  \\def\\string\\intfarymacros{\\the\\toks0}\\string\\intfarymacros}}");
    put(sink, is_in_preamble ? "}%\n" : "%\n");
}

void warn_of_latex_needs(const Output *output, const LatexNeeds *needs)
{
    if (needs->beyond_pdflatex)
        report_warning(output->reporter,
                       "%s: pdflatex cannot set characters such as U+%04X and shows ? for them; "
                       "compile with lualatex",
                       output->sink->name, needs->beyond_pdflatex);
    if (needs->unknown_commands->len)
        report_warning(output->reporter,
                       "%s: commands such as \\%s are passed to TeX unchecked; the document must "
                       "define them",
                       output->sink->name, excerpt(needs->unknown_commands->pdata[0]).text);
}
