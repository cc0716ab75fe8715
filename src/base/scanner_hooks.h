/* For the %{ %} block of a flex file that has these options:

       %option reentrant extra-type="ScanInput *" noyywrap noyyalloc noyyrealloc noyyfree never-interactive 8bit

   Put SCANNER_MEMORY_FUNCTIONS in its last section, and call scan_new_line for each line end matched. */
#ifndef BASE_SCANNER_HOOKS_H
#define BASE_SCANNER_HOOKS_H

#include "base/scanner.h"

#undef YY_BUF_SIZE
#define YY_BUF_SIZE ((int)yyextra->buffer_bytes)
#define YY_READ_BUF_SIZE TEXT_STREAM_BLOCK
#define YY_INPUT(buffer, result, capacity)                                                                             \
    ((result) = (int)text_stream_read(yyextra->stream, buffer, (size_t)(capacity)))
#define YY_USER_ACTION yyextra->column += (uint32_t)yyleng;
#define YY_FATAL_ERROR(message) REQUIRE(!(message))

/* Keeps `count` bytes of the match, and scans the rest again. */
#define SCAN_KEEP(count)                                                                                               \
    do {                                                                                                               \
        yyextra->column -= (uint32_t)(yyleng - (count));                                                               \
        yyless(count);                                                                                                 \
    } while (0)

#define SCANNER_MEMORY_FUNCTIONS                                                                                       \
    void *yyalloc(yy_size_t size, yyscan_t scanner)                                                                    \
    {                                                                                                                  \
        return scan_input_allocate(yyget_extra(scanner), size);                                                        \
    }                                                                                                                  \
    void *yyrealloc(void *memory, yy_size_t size, yyscan_t scanner)                                                    \
    {                                                                                                                  \
        (void)memory, (void)size, (void)scanner;                                                                       \
        return NULL;                                                                                                   \
    }                                                                                                                  \
    void yyfree(void *memory, yyscan_t scanner)                                                                        \
    {                                                                                                                  \
        (void)memory, (void)scanner;                                                                                   \
    }

#endif
