#include "io/assignment.h"

#include <string.h>

#include "core/text.h"
#include "io/positions.h"

enum {
    NO_BLOCK = 255
};

lac_status assignment_parse(block_layout *layout, uint8_t *block_of, lac_context *context,
                            const char *text)
{
    const finite_code *code = layout->coder->code;
    const uint32_t columns = code->columns.count;
    uint8_t *listed = flags_new(columns);
    lac_status status = LAC_OK;
    memset(block_of, NO_BLOCK, columns);
    for (layout->blocks = 0; *text != '\0' && status == LAC_OK; layout->blocks++) {
        const size_t length = strcspn(text, "/");
        char *list = text_trimmed(text, length);
        text += length + (text[length] == '/');
        memset(listed, 0, columns);
        status = layout->blocks < MAX_CHECKED_BLOCKS
                     ? positions_parse(context, listed, columns, true, list)
                     : FAIL(context, LAC_BAD_INPUT, "the limit is %d blocks", MAX_CHECKED_BLOCKS);
        flint_free(list);
        for (uint32_t i = 0; i < columns && status == LAC_OK; i++) {
            if (listed[i] && block_of[i] != NO_BLOCK)
                status = FAIL(context, LAC_BAD_INPUT, "column %u is in two blocks", i + 1);
            block_of[i] = listed[i] ? (uint8_t)layout->blocks : block_of[i];
        }
    }
    flint_free(listed);
    for (uint32_t i = 0; i < columns && status == LAC_OK; i++)
        if (block_of[i] == NO_BLOCK && code->roles[i] == COLUMN_SENT)
            status = FAIL(context, LAC_BAD_INPUT, "column %u is in no block", i + 1);
    if (status != LAC_OK)
        context_add_place(context, "--assignment");
    return status;
}
