/* Gephi's GEXF, versions 1.1 to 1.3. Nested nodes are flattened, and time is ignored. */
#include "read/formats.h"
#include "read/syntax/xml_document.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Builder builder;
    GHashTable *titles[2];  /* of the attributes of nodes and of edges, by id */
    GPtrArray *defaults[2]; /* the <default> elements of those */
    bool is_mutual;         /* edges without a type point both ways */
    const char *line;       /* of the latest element */
    long line_number;
} Gexf;

/* Elements come in order, so the text is walked once. */
static const char *locate(Gexf *gexf, const xmlNode *node)
{
    for (long wanted = xmlGetLineNo(node); gexf->line_number < wanted && *line_end(gexf->line);
         gexf->line_number++)
        gexf->line = line_end(gexf->line) + 1;
    return gexf->line;
}

static void take_present(Attributes *attributes, TakeAttribute *take, const char *key,
                         const char *value)
{
    if (*value)
        take(attributes, key, value);
}

static void take_viz_colour(Attributes *attributes, TakeAttribute *take, const xmlNode *node)
{
    static const char *const channels[] = {"r", "g", "b"};
    g_autoptr(GString) colour = g_string_new("#");
    for (size_t i = 0; i < G_N_ELEMENTS(channels); i++)
        g_string_append_printf(
            colour, "%02x", (unsigned)strtoul(xml_attribute(node, channels[i]), NULL, 10) & 0xff);
    take(attributes, "color",
         *xml_attribute(node, "hex") ? xml_attribute(node, "hex") : colour->str);
}

static const char *id_of_value(const xmlNode *value)
{
    return xml_attribute(value, *xml_attribute(value, "for") ? "for" : "id");
}

static bool has_value(const xmlNode *element, const char *id)
{
    for (const xmlNode *node = element->children; node; node = node->next)
        for (const xmlNode *value = node->children; value && xml_is_named(node, "attvalues");
             value = value->next)
            if (xml_is_named(value, "attvalue") && strcmp(id_of_value(value), id) == 0)
                return true;
    return false;
}

static void take_defaults(Gexf *gexf, const xmlNode *element, bool is_edge, TakeAttribute *take)
{
    for (guint i = 0; i < gexf->defaults[is_edge]->len; i++) {
        const xmlNode *fallback = gexf->defaults[is_edge]->pdata[i];
        if (!has_value(element, xml_attribute(fallback->parent, "id")))
            take(&gexf->builder.attributes, xml_attribute(fallback->parent, "title"),
                 (const char *)fallback->children->content);
    }
}

static void take_details(Gexf *gexf, const xmlNode *element, bool is_edge)
{
    Attributes *attributes = &gexf->builder.attributes;
    TakeAttribute *take = is_edge ? attributes_take_for_edge : attributes_take_for_vertex;
    take_present(attributes, take, "label", xml_attribute(element, "label"));
    take_defaults(gexf, element, is_edge, take);
    for (const xmlNode *node = element->children; node; node = node->next) {
        if (xml_is_named(node, "color"))
            take_viz_colour(attributes, take, node);
        if (xml_is_named(node, "shape"))
            take(attributes, is_edge ? "style" : "shape", xml_attribute(node, "value"));
        if (xml_is_named(node, "size") || xml_is_named(node, "thickness"))
            take(attributes, is_edge ? "thickness" : "size", xml_attribute(node, "value"));
        for (int axis = 0; axis < 2 && xml_is_named(node, "position"); axis++)
            take_present(attributes, take, axis ? "y" : "x", xml_attribute(node, axis ? "y" : "x"));
        for (const xmlNode *value = xml_is_named(node, "attvalues") ? node->children : NULL; value;
             value = value->next) {
            if (!xml_is_named(value, "attvalue"))
                continue;
            const char *id = id_of_value(value);
            const char *title = g_hash_table_lookup(gexf->titles[is_edge], id);
            take(attributes, title ? title : id, xml_attribute(value, "value"));
        }
    }
}

static bool read_node(Gexf *gexf, const xmlNode *node, GError **error)
{
    const char *place = locate(gexf, node), *id = xml_attribute(node, "id");
    if (!*id)
        return source_fail(gexf->builder.source, place, error, "this node has no id; add one");
    int vertex = builder_declare_vertex(&gexf->builder, id, place, error);
    take_details(gexf, node, false);
    return vertex >= 0 && builder_describe_vertex(&gexf->builder, vertex, place, error);
}

static bool read_edge(Gexf *gexf, const xmlNode *node, GError **error)
{
    const char *place = locate(gexf, node), *type = xml_attribute(node, "type");
    const char *ends[] = {xml_attribute(node, "source"), xml_attribute(node, "target")};
    take_details(gexf, node, true);
    take_present(&gexf->builder.attributes, attributes_take_for_edge, "weight",
                 xml_attribute(node, "weight"));
    if (!*type && gexf->is_mutual)
        type = "mutual";
    if (*type)
        gexf->builder.attributes.arrow = word_in_list(type, "mutual") ? ARROW_BOTH
                                         : means_true(type)           ? ARROW_FORWARD
                                                                      : ARROW_NONE;
    return builder_join_ids(&gexf->builder, ends, (const char *[]){place, place}, error);
}

static bool describes_edges(const xmlNode *attribute)
{
    return word_in_list(xml_attribute(attribute->parent, "class"), "edge");
}

static bool read_element(Gexf *gexf, const xmlNode *node, GError **error)
{
    if (xml_is_named(node, "graph")) {
        gexf->builder.is_directed = means_true(xml_attribute(node, "defaultedgetype"));
        gexf->is_mutual = word_in_list(xml_attribute(node, "defaultedgetype"), "mutual");
    }
    if (xml_is_named(node, "default") && xml_is_named(node->parent, "attribute") &&
        node->children && node->children->content &&
        attributes_would_heed(
            gexf->builder.source->options, describes_edges(node->parent) ? OF_EDGE : OF_VERTEX,
            xml_attribute(node->parent, "title"), (const char *)node->children->content))
        g_ptr_array_add(gexf->defaults[describes_edges(node->parent)], (void *)node);
    if (xml_is_named(node, "attribute"))
        g_hash_table_insert(gexf->titles[describes_edges(node)], (void *)xml_attribute(node, "id"),
                            (void *)xml_attribute(node, "title"));
    return xml_is_named(node, "node") ? read_node(gexf, node, error)
                                      : !xml_is_named(node, "edge") || read_edge(gexf, node, error);
}

/* In the order of the text; NULL after the last one within `top`. */
static const xmlNode *next_node(const xmlNode *node, const xmlNode *top)
{
    if (node->type == XML_ELEMENT_NODE && node->children)
        return node->children;
    while (node != top && !node->next)
        node = node->parent;
    return node == top ? NULL : node->next;
}

bool gexf_read(Source *source, GError **error)
{
    const char *start = skip_space(source->at);
    g_autoptr(xmlDoc) document = xml_parse_rest(source, error);
    if (!document)
        return !*start;
    const xmlNode *top = xmlDocGetRootElement(document);
    if (!xml_is_named(top, "gexf"))
        return source_fail(source, start, error, "this XML is not GEXF");
    g_autoptr(GHashTable) of_nodes = g_hash_table_new(g_str_hash, g_str_equal),
                          of_edges = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) node_defaults = g_ptr_array_new(), edge_defaults = g_ptr_array_new();
    Gexf gexf = {.builder = builder_new(source),
                 .titles = {of_nodes, of_edges},
                 .defaults = {node_defaults, edge_defaults},
                 .line = start,
                 .line_number = 1};
    bool ok = true;
    for (const xmlNode *node = top; ok && node; node = next_node(node, top))
        ok = read_element(&gexf, node, error);
    ok = ok && builder_deliver(&gexf.builder, error);
    builder_clear(&gexf.builder);
    return ok;
}

Likeness gexf_sniff(const char *text)
{
    return xml_starts_with(text, "gexf") ? LIKENESS_CERTAIN : LIKENESS_NONE;
}
