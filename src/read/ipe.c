/* The XML of the drawing editor Ipe. Each page with
 * marks is a graph, as its first view shows it. */
#include "read/formats.h"
#include "read/ipe_page.h"
#include "read/xml_document.h"

#include "base/array.h"

#include <math.h>
#include <string.h>

/* In points. Marks have this size unless they say otherwise, and a radius of this share of it. Text
 * that LaTeX has not measured is taken for this wide a character and this high. */
static const double NORMAL_MARK = 3, MARK_RADIUS = 0.6, CHARACTER_WIDTH = 4, TEXT_HEIGHT = 7;

/* Returns how many there were. */
static int read_numbers(const char *text, double *numbers, int most)
{
    int count = 0;
    for (char *end; count < most; text = end) {
        double number = g_ascii_strtod(text, &end);
        if (end == text || !isfinite(number))
            break;
        numbers[count++] = number;
    }
    return count;
}

/* Through its own matrix, and those of the groups around it. */
static Place place_on_page(const xmlNode *node, Place place)
{
    for (; !xml_is_named(node, "page"); node = node->parent) {
        double m[6];
        if (read_numbers(xml_attribute(node, "matrix"), m, 6) == 6)
            place = (Place){m[0] * place.x + m[2] * place.y + m[4],
                            m[1] * place.x + m[3] * place.y + m[5]};
    }
    return place;
}

static Place position_of(const xmlNode *node)
{
    double numbers[2] = {0, 0};
    read_numbers(xml_attribute(node, "pos"), numbers, 2);
    return place_on_page(node, (Place){numbers[0], numbers[1]});
}

/* Black is Ipe's default, and leaves the colour to the style. */
static Colour colour_of(const char *value)
{
    double levels[3];
    int count = read_numbers(value, levels, 3);
    Colour colour = COLOUR_BLACK;
    if (count == 0)
        colour_parse(value, &colour);
    for (int i = 0; (count == 1 || count == 3) && i < 3; i++)
        colour = colour << 8 | (Colour)lround(255 * CLAMP(levels[count == 3 ? i : 0], 0, 1));
    return colour == COLOUR_BLACK ? COLOUR_NONE : colour;
}

static void read_mark(const xmlNode *node, IpePage *page)
{
    const char *name = xml_attribute(node, "name");
    double size = strcmp(xml_attribute(node, "size"), "large") == 0 ? 5 : NORMAL_MARK;
    read_numbers(xml_attribute(node, "size"), &size, 1);
    IpeMark mark = {position_of(node), MARK_RADIUS * fabs(size), LOOK_UNSET};
    mark.look.stroke = colour_of(xml_attribute(node, "stroke"));
    mark.look.fill =
        strstr(name, "(sfx)") ? colour_of(xml_attribute(node, "fill")) : mark.look.stroke;
    if (strstr(name, "circle") || strstr(name, "box"))
        mark.look.fill = COLOUR_WHITE;
    for (Shape shape = SHAPE_SQUARE; shape <= SHAPE_TRIANGLE; shape++)
        if (strstr(name, names_at(shape_names(), (int)shape)) ||
            (shape == SHAPE_SQUARE && strstr(name, "box")))
            mark.look.shape = (uint8_t)shape;
    if (isfinite(mark.place.x) && isfinite(mark.place.y))
        g_array_append_val(page->marks, mark);
    else
        page->other_objects++;
}

static IpeSegment segment_like(const xmlNode *node)
{
    const char *dash = xml_attribute(node, "dash");
    IpeSegment segment = {.look = LOOK_UNSET,
                          .is_one_edge =
                              strcmp(xml_attribute(node, "custom"), "intfary-edge") == 0};
    segment.arrow = (*xml_attribute(node, "arrow") ? ARROW_FORWARD : ARROW_NONE) |
                    (*xml_attribute(node, "rarrow") ? ARROW_BACK : ARROW_NONE);
    segment.look.stroke = colour_of(xml_attribute(node, "stroke"));
    if (*dash && strcmp(dash, "normal") != 0)
        segment.look.dash = strcmp(dash, "dotted") == 0 || g_str_has_prefix(dash, "[0 ")
                                ? DASH_DOTTED
                                : DASH_DASHED;
    return segment;
}

/* Operands come before their operator: m moves, l draws a line, h closes, and all others curve. */
static void read_path(const xmlNode *node, const char *text, IpePage *page)
{
    IpeSegment segment = segment_like(node);
    Place start = {0, 0}, operands = {0, 0};
    for (const char *at = skip_space(text); *at; at = skip_space(at)) {
        char *end;
        double number = g_ascii_strtod(at, &end);
        if (end > at && isfinite(number)) {
            operands = (Place){operands.y, number};
            at = end;
            continue;
        }
        segment.from = segment.to;
        segment.to = *at == 'h' ? start : place_on_page(node, operands);
        if (*at == 'm')
            start = segment.to;
        else if (*at == 'l' || *at == 'h')
            g_array_append_val(page->segments, segment);
        else
            page->curves += *at != '*';
        at += strcspn(at, " \t\n");
    }
}

/* Takes off what our own backend puts around a text. */
static char *unwrapped(const char *latex)
{
    g_autoptr(GRegex) wrappers =
        g_regex_new("^\\\\sffamily "
                    "|\\\\begin\\{tabular\\}\\[b\\]\\{@\\{\\}.@\\{\\}\\}(.*)\\\\end\\{tabular\\}$",
                    0, 0, NULL);
    g_autoptr(GRegex) characters = g_regex_new(
        "\\\\intfarylatin\\{([^}]*)\\}|\\\\intfarychar\\{[^}]*\\}\\{([^}]*)\\}\\{[^}]*\\}", 0, 0,
        NULL);
    g_autofree char *inner = g_regex_replace(wrappers, latex, -1, 0, "\\1", 0, NULL);
    return inner ? g_regex_replace(characters, inner, -1, 0, "\\1\\2", 0, NULL) : NULL;
}

static void read_text(const xmlNode *node, const char *content, IpePage *page)
{
    const char *across = xml_attribute(node, "halign"), *down = xml_attribute(node, "valign"),
               *role = xml_attribute(node, "custom");
    g_autofree char *latex = unwrapped(content);
    if (!latex || !*g_strstrip(latex))
        return;
    double width = CHARACTER_WIDTH * (double)g_utf8_strlen(latex, -1), height = TEXT_HEIGHT;
    read_numbers(xml_attribute(node, "width"), &width, 1);
    read_numbers(xml_attribute(node, "height"), &height, 1);
    IpeText text = {
        .middle = position_of(node), .half_width = width / 2, .half_height = height / 2};
    text.middle.x += strcmp(across, "center") == 0  ? 0
                     : strcmp(across, "right") == 0 ? -width / 2
                                                    : width / 2;
    text.middle.y += strcmp(down, "center") == 0 ? 0
                     : strcmp(down, "top") == 0  ? -height / 2
                                                 : height / 2;
    if (*role && g_str_has_prefix(role, "intfary-"))
        text.names = strstr(role, "edge") ? NAMES_EDGE : NAMES_VERTEX;
    text.latex = strcmp(xml_attribute(node, "style"), "math") == 0
                     ? g_strconcat("$", latex, "$", NULL)
                     : g_steal_pointer(&latex);
    g_array_append_val(page->texts, text);
}

static void read_object(const xmlNode *node, IpePage *page)
{
    const char *role = xml_attribute(node, "custom");
    /* Our own grid, lengths and the like follow from the graph. */
    if (g_str_has_prefix(role, "intfary-") &&
        !word_in_list(role + strlen("intfary-"), "vertex edge label edge-label"))
        return;
    xmlChar *content = xmlNodeGetContent(node);
    bool is_only_filled = *xml_attribute(node, "fill") && !*xml_attribute(node, "stroke");
    if (xml_is_named(node, "use") && g_str_has_prefix(xml_attribute(node, "name"), "mark/"))
        read_mark(node, page);
    else if (xml_is_named(node, "path") && content && !is_only_filled)
        read_path(node, (const char *)content, page);
    else if (xml_is_named(node, "text") && content)
        read_text(node, (const char *)content, page);
    else
        page->other_objects++;
    xmlFree(content);
}

/* The object, or all within it if it is a group. */
static void read_objects(const xmlNode *top, IpePage *page)
{
    for (const xmlNode *node = top;;) {
        if (xml_is_named(node, "group") && node->children) {
            node = node->children;
            continue;
        }
        if (node->type == XML_ELEMENT_NODE && !xml_is_named(node, "group"))
            read_object(node, page);
        while (node != top && !node->next)
            node = node->parent;
        if (node == top)
            return;
        node = node->next;
    }
}

/* An object without a layer is on that of the one before it. */
static void read_page(const xmlNode *element, IpePage *page)
{
    const char *shown = NULL, *layer = "";
    for (const xmlNode *node = element->children; node; node = node->next) {
        if (xml_is_named(node, "view") && !shown)
            shown = xml_attribute(node, "layers");
        if (xml_is_named(node, "layer") && !*layer)
            layer = xml_attribute(node, "name");
        if (node->type != XML_ELEMENT_NODE ||
            word_in_list((const char *)node->name, "view layer notes"))
            continue;
        layer = *xml_attribute(node, "layer") ? xml_attribute(node, "layer") : layer;
        if (shown && *layer && !word_in_list(layer, shown))
            page->hidden_objects++;
        else
            read_objects(node, page);
    }
}

bool ipe_read(Source *source, GError **error)
{
    const char *text = skip_space(source->at);
    g_autoptr(xmlDoc) document = xml_parse_rest(source, error);
    if (!document)
        return !*text;
    int empty_pages = 0;
    for (const xmlNode *node = xmlDocGetRootElement(document)->children; node; node = node->next) {
        if (!xml_is_named(node, "page"))
            continue;
        g_auto(IpePage) page = ipe_page_new();
        read_page(node, &page);
        empty_pages += page.marks->len == 0;
        if (page.marks->len && !ipe_page_deliver(&page, source, text, error))
            return false;
    }
    if (!source->ready.length)
        return source_fail(source, text, error,
                           "this Ipe file has no marks; put one on each vertex with the mark tool");
    if (empty_pages)
        report_warning(source->reporter, "%s: left out %d page%s without marks", source->name,
                       empty_pages, plural(empty_pages));
    return true;
}

Likeness ipe_sniff(const char *text)
{
    return xml_starts_with(text, "ipe") ? LIKENESS_CERTAIN : LIKENESS_NONE;
}
