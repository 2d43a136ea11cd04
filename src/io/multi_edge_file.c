#include "io/multi_edge_file.h"

#include "core/members.h"
#include "io/output.h"

static void put_protograph(json_t *object, const protograph *base)
{
    char *text = protograph_text(base);
    put_text(object, "protograph", "%s", text);
    flint_free(text);
    for (int column = 0; column < base->columns; column++)
        if (base->is_punctured[column])
            json_array_append_new(put_list(object, "punctured"), json_integer(column + 1));
    if (base->positions > 0)
        put_integer(object, "couple", base->positions);
}

static void put_node(json_t *row, const node_type *node)
{
    put_rational(row, "share", &node->share);
    if (node->kind == BIT_SIDE && node->block != 0)
        put_text(row, "role", "%s", ROLE_NAMES[-node->block]);
    if (node->carries_information)
        put_flag(row, "information", true);
    FOR_EACH_SOCKET (each, node) {
        char name[16];
        snprintf(name, sizeof name, "%d", each->edge_type + 1);
        put_integer(put_object(row, "edges"), name, each->count);
    }
}

void put_multi_edge(json_t *object, const multi_edge *code)
{
    if (code->base.rows > 0) {
        put_protograph(object, &code->base);
        return;
    }
    FOR_EACH_NODE (node, &code->graph)
        put_node(add_row(put_list(object, NODE_LIST_NAMES[node->kind])), node);
}

json_t *multi_edge_to_document(const multi_edge *code)
{
    json_t *document = document_new(MULTI_EDGE_FORMAT, MULTI_EDGE_VERSION);
    put_multi_edge(document, code);
    return document;
}
