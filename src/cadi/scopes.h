/* The order of a neutral file's statements: what may stand where, and how long a name lasts. */
#ifndef CADI_SCOPES_H
#define CADI_SCOPES_H

#include "cadi/reader.h"

/* Acts on the statement in hand. */
void take_statement(CadiReader *reader);

/* For a statement with a fault in its syntax: spoils what it is part of, and defines its name as failed. */
void take_broken_statement(CadiReader *reader);

/* A solid that nothing uses becomes a part. One that a faulty statement names must not: it may be only a cutter. */
void note_use(const CadiReader *reader, EntityName name);
void note_all_uses(const CadiReader *reader);

/* Whether errors would now spoil only a part, and whether they should go unsaid inside an unknown entity. */
bool is_within_solid(const CadiReader *reader);
bool is_within_unknown(const CadiReader *reader);

#endif
