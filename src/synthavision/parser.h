/* What the files of the deck reader share. */
#ifndef SYNTHAVISION_PARSER_H
#define SYNTHAVISION_PARSER_H

#include "synthavision/deck.h"
#include "synthavision/scanner.h"

/* The operand being read: its numbers may follow on several cards, so it ends only where the next thing begins. */
typedef struct {
    bool open;
    bool spoilt; /* an error has been given for it */
    NodeKind operation;
    const CardType *type; /* NULL if its word is none */
    Item part;            /* the part that its word names, if it stands alone on its card */
    Text word;            /* unless it has a type */
    Place place;
    ARRAY_OF(CardNumber) numbers;
    size_t commas, decimal_commas; /* all between its numbers, and those that could be decimal points */
    Place decimal_comma;           /* the first of those */
} Operand;

typedef struct {
    DeckScanner scanner;
    Model *model;
    Diagnostics *diag;
    CardReader cards;
    Operand operand;
    Index root;               /* of the open part so far */
    size_t operands;          /* in the open part, good or bad */
    bool has_confusing_names; /* some part is named like a number or a type */
    int most_digits;
    const CardType *recent_types[64]; /* a cache, by a hash of their letters */
    Place last_card;
} DeckParser;

/* A card from its first token on, less trailing blanks. The text is valid until the next token is scanned. */
typedef struct {
    const char *text;
    size_t length;
    Place place;
} Card;

/* Moves to the first token of the next card that is not blank. False at the end of the file, or after a fatal error. */
bool deck_next_card(DeckParser *parser);

/* Takes the whole card that begins at the present token. */
Card deck_take_card(DeckParser *parser);

static inline bool card_is(Card card, const char *keyword)
{
    return same_word(card.text, card.length, keyword);
}

bool card_resembles(Card card, const char *keyword);

/* Whether the card is a name that no part or group has yet; if not, with an error. */
bool deck_check_new_name(DeckParser *parser, Card card, const char *kind);

/* The error for a deck that ends inside a section. */
void deck_cut_short(DeckParser *parser, const char *section);

/* Each reads to its section's FINISHED. The first is true if it met GROUPS instead. */
bool deck_read_geometry(DeckParser *parser);
void deck_read_groups(DeckParser *parser);

/* Adds numbers to the open operand, from so many bytes into the present token to the end of a card. */
void deck_read_numbers(DeckParser *parser, size_t offset);

/* Checks the open operand, if there is one, and joins it to the open part. */
void deck_finish_operand(DeckParser *parser);

#endif
