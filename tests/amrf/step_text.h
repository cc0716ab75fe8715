/* Takes the data section of a STEP file apart, in either schema, without any of the program's code. Brackets are
   dropped, since the scanned listing of the 1988 paper has lost some. */
#ifndef TESTS_AMRF_STEP_TEXT_H
#define TESTS_AMRF_STEP_TEXT_H

#include "base/array.h"

typedef enum { ITEM_REFERENCE, ITEM_NUMBER, ITEM_WORD } StepItemKind;

/* Strings are left out. A word is a keyword or a flag. */
typedef struct {
    StepItemKind kind;
    double value; /* of a number or a reference */
    char word[48];
} StepItem;

/* The first item is the entity's keyword. */
typedef ARRAY_OF(StepItem) StepEntity;

/* Entity n is item n - 1: the test fails unless the names count up from 1, and each is defined before its use. */
typedef ARRAY_OF(StepEntity) StepText;

StepText step_text_parse(const char *text);
void step_text_free(StepText *step);

bool step_is(const StepEntity *entity, const char *keyword);
size_t step_count(const StepText *step, const char *keyword);

/* What an entity's item refers to, or the value of its last flag. */
const StepEntity *step_follow(const StepText *step, const StepEntity *entity, size_t item);
bool step_last_flag(const StepEntity *entity);

#endif
