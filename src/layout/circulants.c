#include "layout/circulants.h"

lac_status circulants_start(circulant_list *list, const file_reading *file, slong stated)
{
    const format_hints *hints = &file->hints;
    const slong size = hints->lift > 0 ? hints->lift : stated;
    *list = (circulant_list){.rule = hints->rule,
                             .written_for = hints->scaled_from > 0 ? hints->scaled_from : stated};
    if (size == 0)
        return FAIL(file->context, LAC_BAD_INPUT,
                    "it is %s, so give the size of its circulants, as in --lift 52",
                    format_phrase(file->format));

    list->base.size = (uint32_t)size;
    if (list->rule == SHIFTS_SCALED && list->written_for == 0)
        return FAIL(file->context, LAC_BAD_INPUT,
                    "--shifts scale needs the size that the shifts were written for, as in "
                    "scale:96 for 802.16e");
    return LAC_OK;
}

static lac_status check_size(lac_context *context, const base_matrix *base)
{
    const double size = base->size;
    return code_check_size(context, base->columns * size, base->rows * size, base->count * size);
}

lac_status circulants_add(circulant_list *list, lac_context *context, uint32_t row, uint32_t column,
                          slong shift)
{
    base_matrix *base = &list->base;
    const bool scales = list->rule == SHIFTS_SCALED;
    if (scales && shift >= list->written_for)
        return FAIL(context, LAC_BAD_INPUT,
                    "the shift %ld cannot have been written for circulants of size %ld", shift,
                    list->written_for);
    const uint32_t reduced =
        (uint32_t)(scales ? shift * base->size / list->written_for : shift % base->size);
    list->reduced += reduced != shift;
    for (uint32_t i = base->count;
         i-- > 0 && base->blocks[i].row == row && base->blocks[i].column == column;)
        if (base->blocks[i].shift == reduced)
            return FAIL(context, LAC_BAD_INPUT, "entry %u has the shift %u twice", column + 1,
                        reduced);
    if ((base->count & (base->count - 1)) == 0) {
        TRY(check_size(context, base));
        base->blocks =
            flint_realloc(base->blocks, (2 * (size_t)base->count + 1) * sizeof(circulant));
    }
    base->blocks[base->count++] = (circulant){row, column, reduced};
    return LAC_OK;
}

static lac_status expand(circulant_list *list, file_reading *file, const int32_t *sent)
{
    base_matrix *base = &list->base;
    TRY(check_size(file->context, base));
    if (base->count == 0)
        base->blocks = flint_calloc(1, sizeof(circulant));
    base->roles = flags_new(base->columns);
    for (uint32_t column = 0; column < base->columns && sent != NULL; column++)
        base->roles[column] = sent[column] != 0 ? COLUMN_SENT : COLUMN_PUNCTURED;
    base_matrix_expand(file->code, base);
    text_append(file->description, ", lifted by %u", base->size);
    if (list->rule == SHIFTS_SCALED)
        text_append(file->description, ", with each shift s scaled to floor(%us/%ld)", base->size,
                    list->written_for);
    else if (list->reduced > 0)
        text_append(file->description, ", with shifts reduced modulo %u", base->size);
    if (list->rule == RULE_UNSTATED && list->reduced > 0 && file->format == BASE_MATRIX)
        add_line(file->notes, "notes",
                 "%ld of the shifts were reduced modulo %u, as in 5G; to scale them from the size "
                 "Z0 that they were written for, as 802.16e does from 96, give --shifts scale:Z0",
                 list->reduced, base->size);
    return LAC_OK;
}

lac_status circulants_finish(circulant_list *list, lac_status status, file_reading *file,
                             const int32_t *sent)
{
    if (status == LAC_OK)
        status = expand(list, file, sent);
    base_matrix_clear(&list->base);
    return status;
}
