/* Pieces from which tests put neutral files together. */
#ifndef TESTS_SUPPORT_NEUTRAL_TEXT_H
#define TESTS_SUPPORT_NEUTRAL_TEXT_H

#define CADI_BRACKETS "CAD*I_FORMAT_BEGIN_19851011 METAFILE\nCAD*I_FORMAT_BEGIN_19860611 T\n"
#define CADI_HEADER "HEADER('','','','','','','','3A','3','1A','1',3,4,2);\n"
#define CADI_WORLD(units) "WORLD(#1:OPEN);\nWORLD_HEADER(" units ",1E5,1E-4,1E-4,1E-4);\nSCOPE;\n"
#define CADI_WORLD_ENDS "\nEND_SCOPE;\nWORLD(#1,CLOSE);\n"
#define CADI_LAST_BRACKETS "CAD*I_FORMAT___END_19860611 T\nCAD*I_FORMAT___END_19851011 METAFILE\n"

/* Six lines, after which the world's entities follow. */
#define CADI_BEGINS CADI_BRACKETS CADI_HEADER CADI_WORLD("1E-3,1")
#define CADI_ENDS CADI_WORLD_ENDS CADI_LAST_BRACKETS

#define CADI_BALL(name) "SOLID_SPHERE(#" #name ":POINT(0,0,0),1);\n"
#define CADI_CONSTRUCT(name, entities, result)                                                                         \
    "CONSTRUCT(#" #name ":OPEN);SCOPE;\n" entities "END_SCOPE;CONSTRUCT_RESULT(#" #result ");CONSTRUCT(#" #name        \
    ",CLOSE);\n"
#define CADI_COMPONENT(name, solid) "COMPONENT(#" #name ":);GEOMETRY_ASSOCIATION(#" #name ",#" #solid ",);\n"
#define CADI_ASSEMBLY(name, members)                                                                                   \
    "ASSEMBLY(#" #name ":OPEN);SCOPE;END_SCOPE;ASSEMBLY_RESULT((" members "));ASSEMBLY(#" #name ",CLOSE);\n"

/* The sweep #9, which becomes the part CONSTRUCT_9. */
#define CADI_SWEEP(kind, curves, attributes)                                                                           \
    kind "_SWEEP(#9:OPEN);SCOPE;\n" curves "END_SCOPE;\n" kind "_SWEEP_RESULT(" attributes ");" kind                   \
         "_SWEEP(#9,CLOSE);\n"
#define CADI_FRAME "POINT(0,0,0),DIRECTION(1,0,0),DIRECTION(0,0,1)"

/* The contour (#n1, #n2, #n3, #n4) round a rectangle, anticlockwise. */
#define CADI_SIDE(name, from, to, direction)                                                                           \
    "LINE(#" name "0:POINT(" from "),DIRECTION(" direction "));CONTOUR_ELEMENT(#" name ":#" name "0,POINT(" from       \
    "),POINT(" to "));\n"
#define CADI_RECTANGLE(n, left, bottom, right, top)                                                                    \
    CADI_SIDE(#n "1", #left "," #bottom, #right "," #bottom, "1,0")                                                    \
    CADI_SIDE(#n "2", #right "," #bottom, #right "," #top, "0,1")                                                      \
    CADI_SIDE(#n "3", #right "," #top, #left "," #top, "-1,0")                                                         \
    CADI_SIDE(#n "4", #left "," #top, #left "," #bottom, "0,-1")

/* The element #name, a whole circle. */
#define CADI_RING(name, radius, centre, start)                                                                         \
    "CIRCLE(#" #name "0:" #radius ",POINT(" centre "),DIRECTION(0,0,1),POINT(" start "));CONTOUR_ELEMENT(#" #name      \
    ":#" #name "0,POINT(" start "),POINT(" start "));\n"

#endif
