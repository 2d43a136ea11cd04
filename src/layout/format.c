#include "layout/format.h"

#include <ctype.h>
#include <string.h>

#include "core/nearest.h"
#include "core/text.h"
#include "reading/options.h"

static const struct {
    const char *name, *phrase, *aliases;
} NAMES[FORMATS] = {
    [ANY_FORMAT] = {"auto", "", "auto"},
    [ALIST] = {"alist", "an alist", "alist mackay"},
    [ALIST_COLUMNS_FIRST] = {"alist-columns-first", "an alist with its columns first",
                             "alistcolumnsfirst columnsfirst"},
    [ALIST_ROWS_FIRST] = {"alist-rows-first", "an alist with its rows first",
                          "alistrowsfirst rowsfirst alisttransposed transposedalist"},
    [DENSE] = {"dense", "a dense parity-check matrix", "dense full packed csv paritycheck h"},
    [MATRIX_MARKET] = {"matrixmarket", "a MatrixMarket file", "matrixmarket mtx mm"},
    [COORDINATES] = {"coordinates", "a list of coordinates",
                     "coordinates coordinate coo coords triplets pairs edgelist"},
    [ROW_LISTS] = {"row-lists", "a list of columns for each row",
                   "rowlists rowlist rows checklists adjacency"},
    [COLUMN_LISTS] = {"column-lists", "a list of rows for each column",
                      "columnlists columnlist columns"},
    [BASE_MATRIX] = {"base", "a base matrix of shifts",
                     "base basematrix qc quasicyclic shifts exponents exponent circulants"},
    [NR_TABLE] = {"5g", "a table of a 5G base graph", "5g nr 5gnr 3gpp 5gtable"},
    [DVB_TABLE] = {"dvb-s2", "a DVB table of addresses", "dvbs2 dvb dvbs2x dvbt2 dvbc2 addresses"},
    [GENERATOR] = {"generator", "a generator matrix", "generator generatormatrix gen g"},
    [PROTOGRAPH] = {"protograph", "a protograph of edge counts",
                    "protograph proto protomatrix edgecounts"},
    [DISTRIBUTIONS] = {"ensemble", "a pair of degree distributions",
                       "ensemble ens distributions degrees"},
    [OWN_JSON] = {"json", "one of Lacuna's JSON files", "json lacuna code"}};

const char *format_name(file_format format)
{
    return NAMES[format].name;
}

const char *format_phrase(file_format format)
{
    return NAMES[format].phrase;
}

lac_status format_named(lac_context *context, file_format *format, const char *name)
{
    char plain[32] = {0};
    for (size_t i = 0, length = 0; name[i] != '\0' && length + 1 < sizeof plain; i++)
        if (isalnum((unsigned char)name[i]))
            plain[length++] = (char)tolower((unsigned char)name[i]);
    const char *names[FORMATS + 1] = {0};
    for (*format = ANY_FORMAT; *format < FORMATS; ++*format) {
        if (word_in_list(NAMES[*format].aliases, plain) != NULL)
            return LAC_OK;
        names[*format] = NAMES[*format].name;
    }
    char *list = text_list(names + 1, "", " or ");
    context_set_error(context, "'%.40s' is not %s", name, list);
    flint_free(list);
    nearest_name nearest = {.word = name};
    for (file_format each = ALIST; each < FORMATS; each++)
        nearest_offer(&nearest, NAMES[each].name);
    return nearest_suggest(&nearest, context);
}
