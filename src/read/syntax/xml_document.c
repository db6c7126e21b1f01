#include "read/syntax/xml_document.h"

#include "base/xml.h"

#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)

xmlDoc *xml_parse_rest(Source *source, GError **error)
{
    const char *text = skip_space(source->at);
    source->at = source_end(source);
    if (!*text)
        return NULL;
    const char *entity = strstr(text, "<!ENTITY");
    if (entity) {
        source_fail(source, entity, error,
                    "entities are not read; expand them with xmllint --noent --dropdtd");
        return NULL;
    }
    xmlInitParser();
    g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
    g_autoptr(xmlDoc) document =
        xmlCtxtReadMemory(parser, text, (int)(source->at - text), NULL, "UTF-8",
                          XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_NOERROR |
                              XML_PARSE_NOWARNING | XML_PARSE_BIG_LINES);
    const xmlError *problem = xmlCtxtGetLastError(parser);
    if (document && !(problem && problem->code == XML_ERR_NO_MEMORY))
        return g_steal_pointer(&document);
    g_autofree char *fault = xml_describe_fault(problem, false);
    source_fail(source, source_line(source, problem ? problem->line : 1), error, "the XML %s",
                fault);
    return NULL;
}

bool xml_is_named(const xmlNode *node, const char *name)
{
    if (node->type != XML_ELEMENT_NODE)
        return false;
    /* An undeclared prefix stays in the name. */
    const char *own = (const char *)node->name, *colon = strchr(own, ':');
    return strcmp(colon ? colon + 1 : own, name) == 0;
}

const char *xml_attribute(const xmlNode *node, const char *name)
{
    const xmlAttr *found = xmlHasProp(node, BAD_CAST name);
    bool has_text =
        found && found->type == XML_ATTRIBUTE_NODE && found->children && found->children->content;
    return has_text ? (const char *)found->children->content : "";
}

bool xml_starts_with(const char *text, const char *name)
{
    const char *at = skip_space(text);
    while (at && (g_str_has_prefix(at, "<?") || g_str_has_prefix(at, "<!"))) {
        at = g_str_has_prefix(at, "<!--") ? strstr(at, "-->") : at;
        at = at ? strchr(at + 1, '<') : NULL;
    }
    return at && *at == '<' && starts_with_word(at + 1, name);
}
