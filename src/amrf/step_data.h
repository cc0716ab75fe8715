/* The data section of a STEP file, in either schema. Entities are numbered as they are given, and written at once.

   To compress, they are held until the end instead, as NISTIR 4577's compress-step does: then they are sorted by type
   and attributes, and equal geometry is written once. Topology is never merged, since two vertices or edges may lie
   in one place. Reals are compared as they will be written, so a second pass would find nothing. */
#ifndef AMRF_STEP_DATA_H
#define AMRF_STEP_DATA_H

#include "base/array.h"
#include "base/vec3.h"
#include "writers/sequence.h"

/* A type is a position among the keywords. An entity may refer only to types before its own. */
typedef struct {
    const char *const *keywords; /* "" for a complex entity */
    unsigned geometry_count;     /* the first so many types may be merged */
    const char *name_mark, *equals;
} DataSchema;

typedef enum {
    DATA_REAL,
    DATA_INTEGER,
    DATA_NAME,
    DATA_WORD,
    DATA_STRING,
    DATA_LABEL,
    DATA_BEGIN,
    DATA_PART,
    DATA_LINE,
    DATA_END
} DataTokenKind;

typedef struct {
    DataTokenKind kind;
    union {
        double real;
        EntityName whole;
        const char *text;
    };
} DataToken;

typedef struct {
    size_t first_token;
    const DataToken *tokens; /* set once no more will be added */
    Index token_count;
    EntityName name;
    unsigned type;
} DataEntity;

typedef struct {
    Sequence *out;
    const DataSchema *schema;
    bool compress;
    bool failed; /* for want of memory */
    EntityName count;
    ARRAY_OF(DataToken) tokens;
    ARRAY_OF(DataEntity) entities;
} StepData;

/* Borrows both pointers, and every text that it is given later. */
StepData step_data_open(Sequence *out, const DataSchema *schema, bool compress);

/* Writes what was held, and frees it. False, with none of it written, if memory ran out. */
bool step_data_close(StepData *data);

/* Begins an entity; data_finish ends it, and returns its name. */
void data_entity(StepData *data, unsigned type);
EntityName data_finish(StepData *data);

void data_real(StepData *data, double value);
void data_vec3(StepData *data, Vec3 value); /* three reals */
void data_integer(StepData *data, Index value);
void data_name(StepData *data, EntityName name);
void data_flag(StepData *data, bool value);
void data_word(StepData *data, const char *word);
void data_string(StepData *data, const char *text);

/* An entity's name in the model, as a string in capitals. It plays no part in the order. */
void data_label(StepData *data, const char *name);

/* Each opens a bracket, which data_end closes: of a list (""), an embedded entity, or a part of a complex one. */
void data_begin(StepData *data, const char *keyword);
void data_part(StepData *data, const char *keyword);
void data_end(StepData *data);

/* Puts the next value on a line of its own. */
void data_new_line(StepData *data);

/* The value that a reader will get from a real written with so many digits after the point. */
double round_to_digits(double value, int digits);

#endif
