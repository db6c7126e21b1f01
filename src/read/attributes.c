#include "read/attributes.h"

#include "read/coordinate.h"

#include <math.h>
#include <string.h>

Attributes attributes_new(const ReadOptions *options)
{
    Attributes attributes = {.label_attribute = options->label_attribute,
                             .edge_label_attribute = options->edge_label_attribute,
                             .options = options,
                             .ignored = ignored_new(),
                             .label = g_string_new("")};
    for (int kind = 0; kind < TEXT_KINDS; kind++)
        attributes.texts[kind] = g_string_new("");
    attributes_reset(&attributes);
    return attributes;
}

void attributes_clear(Attributes *attributes)
{
    if (!attributes->label)
        return;
    g_string_free(g_steal_pointer(&attributes->label), TRUE);
    for (int kind = 0; kind < TEXT_KINDS; kind++)
        g_string_free(attributes->texts[kind], TRUE);
    ignored_free(attributes->ignored);
}

void attributes_reset(Attributes *attributes)
{
    for (int kind = 0; kind < TEXT_KINDS; kind++)
        if (attributes->texts[kind]->len)
            g_string_truncate(attributes->texts[kind], 0);
    attributes->label_rank = 0;
    attributes->look = LOOK_UNSET;
    attributes->channels[0] = attributes->channels[1] = attributes->channels[2] = -1;
    attributes->position = (Position){0};
    attributes->arrow = -1;
    attributes->has_own_heads = attributes->is_root = false;
}

bool means_true(const char *value)
{
    return word_in_list(value, "1 true yes directed");
}

/* As "1,2", "(1, 2)" or "[1. 2.]". In GML, networkx repeats the key for each number. */
static void take_pair(Position *position, const char *text)
{
    g_auto(GStrv) parts = g_strsplit_set(text, ",!()[] \t", -1);
    const char *numbers[2];
    int count = 0;
    for (char **part = parts; *part && count < 2; part++)
        if (**part)
            numbers[count++] = *part;
    int axis = count == 1 && position->kind[0] != COORDINATE_MISSING;
    for (int i = 0; i < count && axis + i < 2; i++)
        if (count == 2 || position->kind[axis] == COORDINATE_MISSING)
            coordinate_parse(position, axis + i, numbers[i]);
}

/* Gephi writes a colour as three attributes. */
static void take_channel(Attributes *attributes, const char *key, const char *value, Colour *colour)
{
    int *channels = attributes->channels;
    guint64 level;
    if (!g_ascii_string_to_unsigned(value, 10, 0, G_MAXUINT8, &level, NULL))
        return;
    channels[*key == 'r' ? 0 : *key == 'g' ? 1 : 2] = (int)level;
    if (channels[0] >= 0 && channels[1] >= 0 && channels[2] >= 0)
        *colour = channels[0] << 16 | channels[1] << 8 | channels[2];
}

static bool is_channel(const char *key)
{
    return *key && !key[1] && strchr("rgb", *key);
}

static bool is_chosen(const char *key, const char *chosen)
{
    return chosen && g_ascii_strcasecmp(key, chosen) == 0;
}

static void take_label(Attributes *attributes, const char *value, int rank)
{
    /* Of equals the first counts. A blank label yields to any other, unless it is our own. */
    enum { OWN_RANK = 4 };
    rank = *skip_space(value) || rank == OWN_RANK ? rank + 1 : 1;
    if (rank > attributes->label_rank) {
        g_string_assign(attributes->label, value);
        attributes->label_rank = rank;
    }
}

bool attributes_take_chosen_label(Attributes *attributes, const char *key, const char *value)
{
    if (is_chosen(key, attributes->options->category_attribute))
        g_string_assign(attributes->texts[TEXT_VERTEX_CATEGORY], value);
    if (is_chosen(key, attributes->label_attribute))
        take_label(attributes, value, 1);
    return is_chosen(key, attributes->label_attribute);
}

void attributes_take_extent(Attributes *attributes, int axis, const char *value, double per_em)
{
    char ems[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_dtostr(ems, sizeof ems, fmax(0, g_ascii_strtod(value, NULL)) / per_em);
    look_take(&attributes->look, OF_VERTEX, axis ? "intfary_height" : "intfary_width", ems,
              attributes->ignored);
}

void attributes_take_size(Attributes *attributes, const char *key, const char *value, double per_em)
{
    attributes_take_extent(attributes, word_in_list(key, "height"), value, per_em);
    if (!attributes->options->shows_all)
        ignore_if_it_differs(attributes->ignored, key, value);
}

void attributes_take_for_vertex(Attributes *attributes, const char *key, const char *value)
{
    static const char *const label_keys[] = {"text", "name", "label", "intfary_label"};
    attributes_take_chosen_label(attributes, key, value);
    int rank = names_index(NAME_TABLE(label_keys), key) + 1;
    if (rank && !attributes->label_attribute)
        take_label(attributes, value, rank);
    else if (word_in_list(key, "x y"))
        coordinate_parse(&attributes->position, g_ascii_tolower(*key) == 'y', value);
    else if (word_in_list(key, "pos"))
        take_pair(&attributes->position, value);
    else if (word_in_list(key, "xlabel") && !attributes->label_attribute)
        g_string_assign(attributes->texts[TEXT_XLABEL], value);
    else if (word_in_list(key, "intfary_root"))
        attributes->is_root = means_true(value);
    else if (word_in_list(key, "intfary_emphasis intfary_fields") && !attributes->label_attribute)
        g_string_assign(
            attributes->texts[word_in_list(key, "intfary_fields") ? TEXT_FIELDS : TEXT_EMPHASISED],
            value);
    else if (word_in_list(key, "width height") &&
             !is_chosen(key, attributes->options->category_attribute) &&
             g_ascii_strtod(value, NULL) > 0)
        attributes_take_size(attributes, key, value, PIXELS_PER_EM);
    else if (attributes->is_ours && word_in_list(key, "shape") && word_in_list(value, "ellipse"))
        attributes->look.shape = SHAPE_CIRCLE;
    else if (is_channel(key))
        take_channel(attributes, key, value, &attributes->look.fill);
    else if (!is_chosen(key, attributes->options->category_attribute))
        look_take(&attributes->look, OF_VERTEX, key, value, attributes->ignored);
}

bool attributes_take_chosen_edge_label(Attributes *attributes, const char *key, const char *value)
{
    if (is_chosen(key, attributes->options->category_attribute))
        g_string_assign(attributes->texts[TEXT_EDGE_CATEGORY], value);
    if (is_chosen(key, attributes->options->measure_attribute))
        g_string_assign(attributes->texts[TEXT_EDGE_MEASURE], value);
    if (is_chosen(key, attributes->edge_label_attribute))
        take_label(attributes, value, 1);
    return is_chosen(key, attributes->edge_label_attribute);
}

void attributes_take_for_edge(Attributes *attributes, const char *key, const char *value)
{
    static const char *const label_keys[] = {"text", "xlabel", "label"};
    static const char *const directions[] = {[ARROW_NONE] = "none",
                                             [ARROW_FORWARD] = "forward",
                                             [ARROW_BACK] = "back",
                                             [ARROW_BOTH] = "both"};
    attributes_take_chosen_edge_label(attributes, key, value);
    int rank = names_index(NAME_TABLE(label_keys), key) + 1;
    if (rank && !attributes->edge_label_attribute)
        take_label(attributes, value, rank);
    else if (word_in_list(key, "weight") ||
             (word_in_list(key, "value") && !attributes->texts[TEXT_EDGE_WEIGHT]->len))
        g_string_assign(attributes->texts[TEXT_EDGE_WEIGHT], value);
    else if (word_in_list(key, "taillabel source_label"))
        g_string_assign(attributes->texts[TEXT_SOURCE_LABEL], value);
    else if (word_in_list(key, "headlabel target_label"))
        g_string_assign(attributes->texts[TEXT_TARGET_LABEL], value);
    else if (word_in_list(key, "intfary_emphasis"))
        g_string_assign(attributes->texts[TEXT_EDGE_EMPHASISED], value);
    else if (word_in_list(key, "directed"))
        attributes->arrow = means_true(value) ? ARROW_FORWARD : ARROW_NONE;
    else if (word_in_list(key, "dir") && names_index(NAME_TABLE(directions), value) >= 0)
        attributes->arrow = names_index(NAME_TABLE(directions), value);
    else if (is_channel(key))
        take_channel(attributes, key, value, &attributes->look.stroke);
    else if (!is_chosen(key, attributes->options->category_attribute))
        look_take(&attributes->look, OF_EDGE, key, value, attributes->ignored);
}

bool attributes_would_heed(const ReadOptions *options, KeyScope scope, const char *key,
                           const char *value)
{
    g_auto(Attributes) trial = attributes_new(options);
    (scope == OF_EDGE ? attributes_take_for_edge : attributes_take_for_vertex)(&trial, key, value);
    bool has_text = trial.label_rank > 0;
    for (int kind = 0; kind < TEXT_KINDS; kind++)
        has_text |= trial.texts[kind]->len > 0;
    return has_text || look_key_named(key, scope) || look_is_set(trial.look) || is_channel(key) ||
           trial.is_root || trial.arrow >= 0 || trial.position.kind[0] || trial.position.kind[1] ||
           !ignored_is_empty(trial.ignored);
}

void attributes_take_dictionary(Attributes *attributes, const char *at)
{
    for (at = skip_space(at + 1); *at == '\''; at = skip_space(at + (*at == ','))) {
        const char *key_end = strstr(at + 1, "':");
        if (!key_end)
            return;
        const char *value = skip_space(key_end + 2);
        bool is_quoted = *value == '\'' || *value == '"';
        size_t length = strcspn(value + is_quoted, is_quoted ? (char[]){*value, 0} : ",}");
        g_autofree char *key = g_strndup(at + 1, (gsize)(key_end - at - 1));
        g_autofree char *text = g_strndup(value + is_quoted, length);
        attributes_take_for_edge(attributes, key, text);
        at = value + is_quoted + length;
        at += is_quoted && *at;
    }
}
