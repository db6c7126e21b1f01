#include "read/ipe/objects.h"

#include "base/array.h"
#include "read/picture/clip.h"

#include <string.h>

/* In points. Marks and lines have this size unless they say otherwise, and a mark has a radius of
 * this share of it. Text that LaTeX has not measured is taken for this wide a character and this
 * high. */
static const double NORMAL_MARK = 3, NORMAL_PEN = 0.4, MARK_RADIUS = 0.6, CHARACTER_WIDTH = 4.5,
                    TEXT_HEIGHT = 7;

/* An object that is still to be read, and what it gets from those around it. */
typedef struct {
    const xmlNode *node;
    Affine affine;
    const xmlNode *use; /* whose symbol it is part of; or NULL */
    /* A group with a clipping path comes again after its children, which are then clipped. */
    bool is_read;
    PictureCounts before;
} PendingObject;

typedef struct {
    Picture *picture;
    const Sheets *sheets;
    GArray *stack; /* of PendingObject */
} Canvas;

/* Within a symbol, "sym-stroke" and its like stand for the attributes of the <use>. */
static const char *value_of(PendingObject object, const char *key)
{
    const char *value = xml_attribute(object.node, key);
    if (!object.use || !g_str_has_prefix(value, "sym-"))
        return value;
    key = value + strlen("sym-");
    value = xml_attribute(object.use, key);
    return *value                       ? value
           : strcmp(key, "fill") == 0   ? "white"
           : strcmp(key, "stroke") == 0 ? "black"
                                        : "";
}

static Colour colour_of(const Canvas *canvas, PendingObject object, const char *key)
{
    return sheets_colour(canvas->sheets, value_of(object, key));
}

/* Black is Ipe's default, and leaves the colour to the style. */
static Colour unless_black(Colour colour)
{
    return colour == COLOUR_BLACK ? COLOUR_NONE : colour;
}

static bool shows_on_paper(Colour colour)
{
    return colour != COLOUR_NONE && colour != COLOUR_WHITE;
}

static Spot position_of(const xmlNode *node)
{
    double numbers[2] = {0, 0};
    read_numbers(xml_attribute(node, "pos"), numbers, 2);
    return (Spot){numbers[0], numbers[1]};
}

/* With the origin at the object's position. */
static Affine placed(PendingObject object, const char *fallback)
{
    const char *transformations = xml_attribute(object.node, "transformations");
    object.affine.origin = affine_apply(object.affine, position_of(object.node));
    return affine_restrict(object.affine, *transformations ? transformations : fallback);
}

static void add_mark(const Canvas *canvas, PendingObject object, const char *name)
{
    static const double largest = 1000;
    double size = sheets_number(canvas->sheets, "symbolsize", xml_attribute(object.node, "size"),
                                NORMAL_MARK);
    Mark mark = {placed(object, "").origin, MARK_RADIUS * fmin(fabs(size), largest), LOOK_UNSET};
    mark.look.stroke = unless_black(colour_of(canvas, object, "stroke"));
    mark.look.fill = mark.look.stroke;
    if (strstr(name, "(sfx)"))
        mark.look.fill = *value_of(object, "fill") ? unless_black(colour_of(canvas, object, "fill"))
                                                   : COLOUR_WHITE;
    if (strstr(name, "circle") || strstr(name, "box"))
        mark.look.fill = COLOUR_WHITE;
    for (Shape shape = SHAPE_SQUARE; shape <= SHAPE_CROSS; shape++)
        if (strstr(name, names_at(shape_names(), (int)shape)) ||
            (shape == SHAPE_SQUARE && strstr(name, "box")))
            mark.look.shape = (uint8_t)shape;
    const char *role = xml_attribute(object.node, "custom");
    mark.look.is_doubled = strcmp(role, "intfary-ring") == 0 && mark.look.fill != mark.look.stroke;
    bool is_invisible = mark.look.stroke == COLOUR_WHITE && mark.look.fill == COLOUR_WHITE;
    if (!is_on_paper(mark.at))
        canvas->picture->other_objects++;
    else if (!is_invisible || g_str_has_prefix(role, "intfary-"))
        g_array_append_val(canvas->picture->marks, mark);
}

static Dash dash_of(const Canvas *canvas, const xmlNode *node)
{
    static const double longest_dot = 1; /* in points */
    const char *dash = sheets_value(canvas->sheets, "dashstyle", xml_attribute(node, "dash"));
    double first;
    if (*dash != '[')
        return !*dash || strcmp(dash, "normal") == 0 ? DASH_UNSET
               : strcmp(dash, "dotted") == 0         ? DASH_DOTTED
                                                     : DASH_DASHED;
    if (!read_numbers(dash + 1, &first, 1))
        return DASH_UNSET;
    return first <= longest_dot ? DASH_DOTTED : DASH_DASHED;
}

/* A translucent colour is as pale as it looks on paper. */
static Colour faded(Colour colour, double opacity)
{
    Colour pale = 0;
    for (int i = 0; i < 3; i++)
        pale = pale << 8 |
               (Colour)lround(255 - CLAMP(opacity, 0, 1) * (255 - colour_channel(colour, i)));
    return colour == COLOUR_NONE ? colour : pale;
}

static void add_path(const Canvas *canvas, PendingObject object, const char *operators)
{
    const xmlNode *node = object.node;
    const Sheets *sheets = canvas->sheets;
    double opacity = sheets_number(sheets, "opacity", xml_attribute(node, "opacity"), 1);
    Colour stroke =
        faded(colour_of(canvas, object, "stroke"),
              sheets_number(sheets, "opacity", xml_attribute(node, "stroke-opacity"), opacity));
    Colour fill = faded(colour_of(canvas, object, "fill"), opacity);
    /* Without either, Ipe strokes it in black. */
    stroke = stroke == COLOUR_NONE && fill == COLOUR_NONE ? COLOUR_BLACK : stroke;
    Path model = {.look = LOOK_UNSET,
                  .is_one_edge = strcmp(xml_attribute(node, "custom"), "intfary-edge") == 0};
    model.is_stroked = shows_on_paper(stroke) || model.is_one_edge;
    /* The wide lines of our own bands are no edges. */
    model.is_stroked &= strcmp(xml_attribute(node, "custom"), "intfary-region") != 0;
    if (!model.is_stroked && !shows_on_paper(fill))
        return;
    model.look.stroke = model.is_stroked ? unless_black(stroke) : fill;
    model.look.fill = fill;
    model.look.dash = (uint8_t)dash_of(canvas, node);
    model.look.width =
        (float)fmin(G_MAXINT, sheets_number(sheets, "pen", value_of(object, "pen"), NORMAL_PEN));
    model.arrow = (*xml_attribute(node, "arrow") ? ARROW_FORWARD : ARROW_NONE) |
                  (*xml_attribute(node, "rarrow") ? ARROW_BACK : ARROW_NONE);
    add_ipe_paths(canvas->picture, operators,
                  affine_restrict(object.affine, xml_attribute(node, "transformations")), model);
}

/* We draw one as its tip, a barb, its notch and the other barb. */
static void add_our_arrowhead(const Canvas *canvas, PendingObject object, const char *operators)
{
    g_auto(Picture) own = picture_new();
    add_ipe_paths(&own, operators, object.affine, (Path){.is_stroked = true});
    if (own.paths->len == 1 && own.spots->len > 2)
        g_array_append_vals(canvas->picture->arrowheads,
                            &(Arrowhead){ITEMS(own.spots, Spot)[0], ITEMS(own.spots, Spot)[2]}, 1);
}

/* Takes off what our own backend puts around a text. */
static char *unwrapped(const char *latex)
{
    if (!strstr(latex, "\\sffamily") && !strstr(latex, "\\intfary") && !strstr(latex, "{tabular}"))
        return g_strdup(latex);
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

/* A command counts as one. */
static int count_characters(const char *tex)
{
    int count = 0;
    for (const char *at = tex; *at; at = g_utf8_next_char(at)) {
        count += !strchr("${}_^", *at);
        if (*at == '\\')
            at += strspn(at + 1, G_CSET_a_2_z G_CSET_A_2_Z);
    }
    return count;
}

static Rect box_of_text(PendingObject object, const char *tex)
{
    const xmlNode *node = object.node;
    const char *across = xml_attribute(node, "halign"), *down = xml_attribute(node, "valign");
    double width = CHARACTER_WIDTH * count_characters(tex), height = TEXT_HEIGHT, depth = 0;
    read_numbers(xml_attribute(node, "width"), &width, 1);
    read_numbers(xml_attribute(node, "height"), &height, 1);
    read_numbers(xml_attribute(node, "depth"), &depth, 1);
    if (!*down && strcmp(xml_attribute(node, "type"), "minipage") == 0)
        down = "top";
    height += depth;
    double left =
        word_in_list(across, "center") ? width / 2 : word_in_list(across, "right") * width;
    double below = word_in_list(down, "center")     ? height / 2
                   : word_in_list(down, "baseline") ? depth
                                                    : word_in_list(down, "top") * height;
    Affine affine = placed(object, "");
    Spot first = affine_apply(affine, (Spot){-left, -below});
    return rect_including((Rect){first, first},
                          affine_apply(affine, (Spot){width - left, height - below}));
}

static void add_text(const Canvas *canvas, PendingObject object, const char *content)
{
    const char *role = xml_attribute(object.node, "custom"),
               *style = xml_attribute(object.node, "style");
    g_autofree char *tex = unwrapped(content);
    if (!tex || !*g_strstrip(tex))
        return;
    PictureText text = {box_of_text(object, tex), NULL, colour_of(canvas, object, "stroke"),
                        .use = NAMES_ANYTHING};
    if (!is_on_paper(text.box.min) || !is_on_paper(text.box.max)) {
        canvas->picture->other_objects++;
        return;
    }
    /* The figure chooses between these two by what lies under the text. */
    text.colour = text.colour == COLOUR_WHITE ? COLOUR_NONE : unless_black(text.colour);
    if (g_str_has_prefix(role, "intfary-") && !strstr(role, "region"))
        text.use = strstr(role, "edge") ? NAMES_EDGE : NAMES_VERTEX;
    double way[2] = {0, 0};
    text.knows_owner =
        text.use != NAMES_ANYTHING && read_numbers(role + strcspn(role, " "), way, 2);
    text.owner = spot_add(placed(object, "").origin, (Spot){way[0], way[1]});
    text.knows_owner &= is_on_paper(text.owner);
    text.is_second = g_str_has_prefix(role, "intfary-xlabel");
    const xmlNode *defined = sheets_find(canvas->sheets, "textstyle", style);
    const char *dollar = strcmp(style, "math") == 0 ? "$" : "";
    text.tex = g_strconcat(defined ? xml_attribute(defined, "begin") : dollar, tex,
                           defined ? xml_attribute(defined, "end") : dollar, NULL);
    g_array_append_val(canvas->picture->texts, text);
}

/* The first child ends up on top. */
static void push_children(const Canvas *canvas, const xmlNode *parent, Affine affine,
                          const xmlNode *use)
{
    for (const xmlNode *node = parent->last; node; node = node->prev)
        if (node->type == XML_ELEMENT_NODE)
            g_array_append_vals(canvas->stack, &(PendingObject){node, affine, .use = use}, 1);
}

static void add_group(const Canvas *canvas, PendingObject group)
{
    group.affine = affine_restrict(group.affine, xml_attribute(group.node, "transformations"));
    group.is_read = true;
    group.before = picture_counts(canvas->picture);
    if (*skip_space(xml_attribute(group.node, "clip")))
        g_array_append_val(canvas->stack, group);
    push_children(canvas, group.node, group.affine, group.use);
}

/* Returns the work. */
static int64_t clip_group(const Canvas *canvas, PendingObject group)
{
    g_auto(Picture) clip = picture_new();
    add_ipe_paths(&clip, xml_attribute(group.node, "clip"), group.affine,
                  (Path){.is_stroked = true});
    return clip_picture(canvas->picture, group.before, &clip);
}

static void add_use(const Canvas *canvas, PendingObject object)
{
    const char *name = sheets_map(canvas->sheets, "symbol", xml_attribute(object.node, "name"));
    const xmlNode *symbol =
        sheets_find(canvas->sheets, "symbol", xml_attribute(object.node, "name"));
    if (g_str_has_prefix(name, "mark/")) {
        add_mark(canvas, object, name);
    } else if (symbol) {
        Affine affine =
            affine_restrict(placed(object, ""), xml_attribute(symbol, "transformations"));
        /* An x among the parameters in its name lets it take a size. */
        double size =
            g_str_has_suffix(name, "x)")
                ? sheets_number(canvas->sheets, "symbolsize", xml_attribute(object.node, "size"), 1)
                : 1;
        push_children(canvas, symbol,
                      affine_compose(affine, (Affine){{size, 0}, {0, size}, {0, 0}}), object.node);
    } else {
        canvas->picture->other_objects++;
    }
}

static void add_one(const Canvas *canvas, PendingObject object)
{
    const xmlNode *node = object.node;
    g_autofree char *role =
        g_strndup(xml_attribute(node, "custom"), strcspn(xml_attribute(node, "custom"), " "));
    /* Our own grid, lengths and the like follow from the graph. */
    if (g_str_has_prefix(role, "intfary-") &&
        !word_in_list(role + strlen("intfary-"),
                      "vertex ring edge arrow label xlabel edge-label region region-label"))
        return;
    object.affine = affine_compose(object.affine, affine_parse(xml_attribute(node, "matrix")));
    xmlChar *content = xml_is_named(node, "group") ? NULL : xmlNodeGetContent(node);
    if (xml_is_named(node, "group"))
        add_group(canvas, object);
    else if (xml_is_named(node, "use"))
        add_use(canvas, object);
    else if (xml_is_named(node, "path") && content)
        (strcmp(role, "intfary-arrow") == 0 ? add_our_arrowhead : add_path)(canvas, object,
                                                                            (const char *)content);
    else if (xml_is_named(node, "text") && content)
        add_text(canvas, object, (const char *)content);
    else
        canvas->picture->other_objects += !g_str_has_prefix((const char *)node->name, "x-");
    xmlFree(content);
}

bool add_ipe_object(Picture *picture, const Sheets *sheets, const xmlNode *object, Affine affine,
                    int64_t *allowance)
{
    g_autoptr(GArray) stack = ARRAY_OF(PendingObject);
    Canvas canvas = {picture, sheets, stack};
    g_array_append_vals(stack, &(PendingObject){object, .affine = affine}, 1);
    while (stack->len && *allowance >= 0) {
        PendingObject next = ITEMS(stack, PendingObject)[stack->len - 1];
        g_array_set_size(stack, stack->len - 1);
        if (next.is_read) {
            *allowance -= clip_group(&canvas, next);
            continue;
        }
        int64_t before = LENGTH(stack) + LENGTH(picture->spots);
        add_one(&canvas, next);
        if (next.use)
            *allowance -= 1 + LENGTH(stack) + LENGTH(picture->spots) - before;
    }
    return *allowance >= 0;
}
