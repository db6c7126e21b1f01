/* GraphML, through libxml2's streaming reader with the network, DTDs and entity expansion off.
 * Elements are matched by local name, because files get the namespace wrong. Nested graphs are
 * flattened: yEd's groups become regions, and any other is a vertex like the rest. */
#include "read/attributed/yed.h"
#include "read/coordinate.h"
#include "read/formats.h"

#include "base/array.h"
#include "base/xml.h"

#include <libxml/entities.h>
#include <libxml/xmlreader.h>
#include <string.h>

typedef struct {
    char *name, *fallback;
    bool for_nodes, for_edges;
} Key;

typedef enum { ITEM_NONE, ITEM_NODE, ITEM_EDGE } ItemKind;

typedef struct {
    Source *source;
    xmlTextReaderPtr reader;
    GError *error;
    Builder builder;
    GByteArray *is_directed; /* the default of each graph that is open */
    GPtrArray *groups; /* per graph that is open: the id of the yEd group that it is, or NULL */
    bool is_group;     /* the node at hand */
    int open_ports;
    GHashTable *keys;
    GPtrArray *key_order;
    GPtrArray *defaults[2]; /* for nodes and for edges: the keys whose default means something */
    /* The node or edge whose data is being read. */
    ItemKind item;
    int vertex;
    char *ends[2];
    const char *item_place;
    int boxes; /* yEd describes a group twice: open, and closed */
    GHashTable *keys_given;
    const char *cursor; /* where in the text the last located element began */
} GraphMl;

static void key_free(void *data)
{
    Key *key = data;
    g_free(key->name);
    g_free(key->fallback);
    g_free(key);
}

static void keep_first_error(void *context, HandledXmlError *problem)
{
    GraphMl *graphml = context;
    /* Too long a text ends the parse, but counts as a plain error. */
    bool is_fatal = problem->level == XML_ERR_FATAL || problem->code == XML_ERR_NO_MEMORY;
    if (!is_fatal || graphml->error)
        return;
    const char *line = source_line(graphml->source, problem->line);
    g_autofree char *fault = xml_describe_fault(problem, !*skip_space(line_end(line)));
    source_fail(graphml->source, line + CLAMP(problem->int2 - 1, 0, line_end(line) - line),
                &graphml->error, "the XML %s", fault);
}

static char *take_xml_string(xmlChar *text)
{
    char *copy = g_strdup((const char *)text);
    xmlFree(text);
    return copy;
}

static char *attribute(const GraphMl *graphml, const char *name)
{
    return take_xml_string(xmlTextReaderGetAttribute(graphml->reader, (const xmlChar *)name));
}

/* The text of an entity that the file itself defines, without markup or further entities; or NULL.
 */
static const char *plain_entity(const xmlNode *reference)
{
    const xmlEntity *entity = xmlGetDocEntity(reference->doc, reference->name);
    bool is_plain = entity && entity->etype == XML_INTERNAL_GENERAL_ENTITY && entity->content &&
                    !strpbrk((const char *)entity->content, "<&");
    return is_plain ? (const char *)entity->content : NULL;
}

/* The element's own text, without that of its child elements. */
static char *own_text(const GraphMl *graphml)
{
    GString *text = g_string_new("");
    xmlNodePtr element = xmlTextReaderExpand(graphml->reader);
    for (xmlNodePtr child = element ? element->children : NULL; child; child = child->next) {
        if (child->type == XML_TEXT_NODE || child->type == XML_CDATA_SECTION_NODE)
            g_string_append(text, (const char *)child->content);
        /* Once the text is too long for a label, entities need not blow it up further. */
        else if (child->type == XML_ENTITY_REF_NODE && text->len <= GRAPH_MOST_TEXT_BYTES &&
                 plain_entity(child))
            g_string_append(text, plain_entity(child));
    }
    return g_strstrip(g_string_free(text, FALSE));
}

/* libxml2 keeps no columns, so each node and edge is found again in the text, in order. */
static const char *locate_element(GraphMl *graphml)
{
    const char *name = (const char *)xmlTextReaderConstName(graphml->reader);
    size_t length = strlen(name);
    for (const char *at = graphml->cursor; (at = strchr(at, '<')); at++) {
        const char *hidden_end = g_str_has_prefix(at, "<!--")        ? strstr(at, "-->")
                                 : g_str_has_prefix(at, "<![CDATA[") ? strstr(at, "]]>")
                                                                     : NULL;
        if (hidden_end) {
            at = hidden_end;
        } else if (strncmp(at + 1, name, length) == 0 && strchr(" \t\n/>", at[length + 1])) {
            graphml->cursor = at + 1;
            return at;
        }
    }
    return graphml->cursor;
}

static void take(GraphMl *graphml, const char *key, const char *value)
{
    if (value && graphml->item == ITEM_NODE)
        attributes_take_for_vertex(&graphml->builder.attributes, key, value);
    else if (value && graphml->item == ITEM_EDGE)
        attributes_take_for_edge(&graphml->builder.attributes, key, value);
}

static void take_xml_attribute(GraphMl *graphml, const char *key, const char *name)
{
    g_autofree char *value = attribute(graphml, name);
    take(graphml, key, value);
}

static bool finish_item(GraphMl *graphml)
{
    const GPtrArray *defaults = graphml->defaults[graphml->item == ITEM_EDGE];
    for (guint i = 0; graphml->item && i < defaults->len; i++) {
        const Key *key = defaults->pdata[i];
        if (!g_hash_table_contains(graphml->keys_given, key))
            take(graphml, key->name, key->fallback);
    }
    g_hash_table_remove_all(graphml->keys_given);
    ItemKind item = graphml->item;
    graphml->item = ITEM_NONE;
    const char *place = graphml->item_place;
    if (item == ITEM_NODE)
        return builder_describe_vertex(&graphml->builder, graphml->vertex, place, &graphml->error);
    return item == ITEM_NONE ||
           builder_join_ids(&graphml->builder, (const char *const *)graphml->ends,
                            (const char *[]){place, place}, &graphml->error);
}

static bool is_in_directed_graph(const GraphMl *graphml)
{
    return graphml->is_directed->len && graphml->is_directed->data[graphml->is_directed->len - 1];
}

static bool start_item(GraphMl *graphml, ItemKind item)
{
    static const char *const needed[][2] = {
        [ITEM_NODE] = {"id"}, [ITEM_EDGE] = {"source", "target"}};
    if (!finish_item(graphml))
        return false;
    graphml->item = item;
    graphml->boxes = 0;
    graphml->item_place = locate_element(graphml);
    for (int i = 0; i < 2 && needed[item][i]; i++) {
        g_free(graphml->ends[i]);
        graphml->ends[i] = attribute(graphml, needed[item][i]);
        if (!graphml->ends[i])
            return source_fail(graphml->source, graphml->item_place, &graphml->error,
                               "this element has no %s attribute; add one", needed[item][i]);
    }
    if (item == ITEM_EDGE) {
        graphml->builder.attributes.arrow =
            is_in_directed_graph(graphml) ? ARROW_FORWARD : ARROW_NONE;
        take_xml_attribute(graphml, "directed", "directed");
        return true;
    }
    g_autofree char *folder = attribute(graphml, "yfiles.foldertype");
    const char *group = graphml->groups->pdata[graphml->groups->len - 1];
    graphml->is_group = folder != NULL;
    g_string_assign(graphml->builder.attributes.texts[TEXT_GROUP], group ? group : "");
    graphml->vertex = builder_declare_vertex(&graphml->builder, graphml->ends[0],
                                             graphml->item_place, &graphml->error);
    return graphml->vertex >= 0;
}

static void read_key(GraphMl *graphml)
{
    char *id = attribute(graphml, "id");
    if (!id)
        return;
    g_autofree char *domain = attribute(graphml, "for");
    Key *key = g_new0(Key, 1);
    key->name = attribute(graphml, "attr.name");
    if (!key->name)
        key->name = g_strdup(id);
    key->for_nodes = !domain || word_in_list(domain, "node all");
    key->for_edges = !domain || word_in_list(domain, "edge all");
    g_ptr_array_add(graphml->key_order, key);
    g_hash_table_insert(graphml->keys, id, key);
}

static void read_default(GraphMl *graphml)
{
    Key *key = graphml->key_order->pdata[graphml->key_order->len - 1];
    g_free(key->fallback);
    key->fallback = own_text(graphml);
    for (int is_edge = 0; is_edge < 2 && key->fallback && *key->fallback; is_edge++)
        if ((is_edge ? key->for_edges : key->for_nodes) &&
            attributes_would_heed(graphml->source->options, is_edge ? OF_EDGE : OF_VERTEX,
                                  key->name, key->fallback))
            g_ptr_array_add(graphml->defaults[is_edge], key);
}

static void read_data(GraphMl *graphml)
{
    g_autofree char *id = attribute(graphml, "key"), *value = own_text(graphml);
    Key *key = id ? g_hash_table_lookup(graphml->keys, id) : NULL;
    if (key)
        g_hash_table_add(graphml->keys_given, key);
    if (id)
        take(graphml, key ? key->name : id, value);
}

static void read_graph_data(GraphMl *graphml)
{
    g_autofree char *id = attribute(graphml, "key");
    const Key *key = id ? g_hash_table_lookup(graphml->keys, id) : NULL;
    g_autofree char *title = key && word_in_list(key->name, "label") ? own_text(graphml) : NULL;
    if (title)
        graph_set_title(graphml->builder.graph, title);
}

/* yEd gives the top left corner and the size of a vertex, with y down. */
static void read_yed_box(GraphMl *graphml, const char *const names[4])
{
    Position *position = &graphml->builder.attributes.position;
    for (int axis = 0; graphml->item == ITEM_NODE && axis < 2; axis++) {
        g_autofree char *corner = attribute(graphml, names[axis]);
        g_autofree char *size = attribute(graphml, names[2 + axis]);
        if (size)
            attributes_take_extent(&graphml->builder.attributes, axis, size, PIXELS_PER_EM);
        if (!corner)
            continue;
        coordinate_parse(position, axis, corner);
        position->real[axis] += size ? g_ascii_strtod(size, NULL) / 2 : 0;
        graphml->source->is_y_down = true;
    }
}

static void read_yed_label(GraphMl *graphml)
{
    g_autofree char *text = own_text(graphml), *visible = attribute(graphml, "visible");
    g_autofree char *colour = attribute(graphml, "textColor");
    bool is_hidden = visible && !means_true(visible);
    yed_take_label(&graphml->builder.attributes, graphml->item == ITEM_EDGE, is_hidden ? "" : text);
    if (!is_hidden)
        take_xml_attribute(graphml, "fontstyle", "fontStyle");
    /* Black is the default, and leaves the colour to the style. */
    if (!is_hidden && colour && !word_in_list(colour, "#000000"))
        take(graphml, "fontcolor", colour);
}

static void read_yed_arrows(GraphMl *graphml)
{
    g_autofree char *source = attribute(graphml, "source"), *target = attribute(graphml, "target");
    yed_take_arrowhead(&graphml->builder.attributes, ARROW_BACK, source ? source : "none");
    yed_take_arrowhead(&graphml->builder.attributes, ARROW_FORWARD, target ? target : "none");
}

static void read_yed_colour(GraphMl *graphml, const char *key)
{
    g_autofree char *has_colour = attribute(graphml, "hasColor"),
                    *is_clear = attribute(graphml, "transparent");
    if ((has_colour && !means_true(has_colour)) || (is_clear && means_true(is_clear)))
        take(graphml, key, "none");
    else
        take_xml_attribute(graphml, key, "color");
}

static void read_yed_graphics(GraphMl *graphml, const char *name)
{
    graphml->boxes += strcmp(name, "Geometry") == 0;
    if (graphml->boxes > 1)
        return;
    if (word_in_list(name, "NodeLabel EdgeLabel Label.Text")) {
        read_yed_label(graphml);
    } else if (strcmp(name, "Arrows") == 0) {
        read_yed_arrows(graphml);
    } else if (word_in_list(name, "ImageNode SVGNode")) {
        ignore_value(graphml->builder.attributes.ignored, "shape", "image");
    } else if (strcmp(name, "Fill") == 0) {
        read_yed_colour(graphml, "fill");
    } else if (strcmp(name, "GenericNode") == 0) {
        g_autofree char *configuration = attribute(graphml, "configuration");
        yed_take_configuration(&graphml->builder.attributes,
                               configuration ? configuration : "process");
    } else if (strcmp(name, "Shape") == 0) {
        take_xml_attribute(graphml, "shape", "type");
    } else if (strcmp(name, "BorderStyle") == 0 || strcmp(name, "LineStyle") == 0) {
        read_yed_colour(graphml, "stroke");
        take_xml_attribute(graphml, "dash", "type");
        take_xml_attribute(graphml, "linewidth", "width");
    } else if (strcmp(name, "Geometry") == 0) {
        read_yed_box(graphml, (const char *const[]){"x", "y", "width", "height"});
    } else if (strcmp(name, "RectD") == 0) {
        read_yed_box(graphml, (const char *const[]){"X", "Y", "Width", "Height"});
    }
}

static bool open_element(GraphMl *graphml, const char *name)
{
    if (strcmp(name, "graph") == 0) {
        g_autofree char *direction = attribute(graphml, "edgedefault");
        guint8 is_directed = direction ? means_true(direction) : is_in_directed_graph(graphml);
        g_ptr_array_add(graphml->groups, graphml->item == ITEM_NODE && graphml->is_group
                                             ? g_strdup(graphml->ends[0])
                                             : NULL);
        if (g_byte_array_append(graphml->is_directed, &is_directed, 1)->len > 1)
            return finish_item(graphml);
        graphml->builder = builder_new(graphml->source);
    } else if (strcmp(name, "port") == 0 || graphml->open_ports) {
        graphml->open_ports += strcmp(name, "port") == 0;
    } else if (graphml->is_directed->len == 0) {
        if (strcmp(name, "key") == 0)
            read_key(graphml);
        else if (strcmp(name, "default") == 0 && graphml->key_order->len)
            read_default(graphml);
    } else if (strcmp(name, "node") == 0 || strcmp(name, "edge") == 0) {
        return start_item(graphml, name[0] == 'n' ? ITEM_NODE : ITEM_EDGE);
    } else if (strcmp(name, "hyperedge") == 0) {
        return source_fail(graphml->source, locate_element(graphml), &graphml->error,
                           "a hyperedge cannot be drawn; replace it by a node with plain edges");
    } else if (graphml->item && strcmp(name, "data") == 0) {
        read_data(graphml);
    } else if (graphml->item) {
        read_yed_graphics(graphml, name);
    } else if (graphml->is_directed->len == 1 && strcmp(name, "data") == 0) {
        read_graph_data(graphml);
    }
    return true;
}

static bool close_element(GraphMl *graphml, const char *name)
{
    if (strcmp(name, "node") == 0 || strcmp(name, "edge") == 0)
        return finish_item(graphml);
    graphml->open_ports -= strcmp(name, "port") == 0;
    if (strcmp(name, "graph") == 0)
        g_ptr_array_set_size(graphml->groups, LENGTH(graphml->groups) - 1);
    if (strcmp(name, "graph") != 0 ||
        g_byte_array_set_size(graphml->is_directed, graphml->is_directed->len - 1)->len > 0)
        return true;
    bool ok = builder_deliver(&graphml->builder, &graphml->error);
    builder_clear(&graphml->builder);
    return ok;
}

static void read_elements(GraphMl *graphml)
{
    int status = 0;
    while (!graphml->error && (status = xmlTextReaderRead(graphml->reader)) == 1) {
        int type = xmlTextReaderNodeType(graphml->reader);
        if (type == XML_READER_TYPE_ENTITY_REFERENCE &&
            !plain_entity(xmlTextReaderCurrentNode(graphml->reader)))
            source_fail(graphml->source, graphml->cursor, &graphml->error,
                        "the entity &%s; is not plain text that this file defines, so it is not "
                        "read; write out its content",
                        excerpt((const char *)xmlTextReaderConstName(graphml->reader)).text);
        if (type != XML_READER_TYPE_ELEMENT && type != XML_READER_TYPE_END_ELEMENT)
            continue;
        /* An undeclared prefix stays in the local name. */
        const char *name = (const char *)xmlTextReaderConstLocalName(graphml->reader);
        name = strchr(name, ':') ? strchr(name, ':') + 1 : name;
        bool opens = type == XML_READER_TYPE_ELEMENT;
        bool closes = !opens || xmlTextReaderIsEmptyElement(graphml->reader);
        if (opens && xmlTextReaderDepth(graphml->reader) == 0 && !word_in_list(name, "graphml"))
            source_fail(graphml->source, locate_element(graphml), &graphml->error,
                        "this XML is <%s>, not GraphML; export the graph as GraphML",
                        excerpt(name).text);
        else if ((!opens || open_element(graphml, name)) && closes && !graphml->error)
            close_element(graphml, name);
    }
    if (status < 0 && !graphml->error)
        source_fail(graphml->source, graphml->cursor, &graphml->error,
                    "the XML after this point cannot be read");
}

bool graphml_read(Source *source, GError **error)
{
    const char *text = skip_space(source->at);
    source->at = source_end(source);
    if (!*text)
        return true;
    g_autoptr(GHashTable) keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) keys_given = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) node_defaults = g_ptr_array_new(), edge_defaults = g_ptr_array_new();
    g_autoptr(GPtrArray) key_order = g_ptr_array_new_with_free_func(key_free);
    g_autoptr(GByteArray) is_directed = g_byte_array_new();
    g_autoptr(GPtrArray) groups = g_ptr_array_new_with_free_func(g_free);
    GraphMl graphml = {.source = source,
                       .is_directed = is_directed,
                       .groups = groups,
                       .keys = keys,
                       .key_order = key_order,
                       .defaults = {node_defaults, edge_defaults},
                       .keys_given = keys_given,
                       .cursor = text};
    xmlInitParser();
    graphml.reader = xmlReaderForMemory(text, (int)(source->at - text), NULL, "UTF-8",
                                        XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
    if (!graphml.reader)
        return source_fail(source, text, error, "this is not XML");
    xmlTextReaderSetStructuredErrorHandler(graphml.reader, keep_first_error, &graphml);
    read_elements(&graphml);
    xmlFreeTextReader(graphml.reader);
    builder_clear(&graphml.builder);
    g_free(graphml.ends[0]);
    g_free(graphml.ends[1]);
    if (graphml.error)
        g_propagate_error(error, graphml.error);
    return !graphml.error;
}

Likeness graphml_sniff(const char *text)
{
    const char *at = skip_space(text);
    if (*at != '<')
        return LIKENESS_NONE;
    bool is_xml = at[1] == '?' || at[1] == '!' || g_strstr_len(at, 40, "graphml");
    return is_xml ? LIKENESS_CERTAIN : LIKENESS_POSSIBLE;
}
