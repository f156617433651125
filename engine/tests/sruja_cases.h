/* The tables of sruja_test.c. A form feed separates files "a" and "b", and a backtick in a patch
 * stands for a quote. */
#ifndef LKS_TESTS_SRUJA_CASES_H
#define LKS_TESTS_SRUJA_CASES_H

typedef struct sruja_case {
    const char *before;
    const char *patch;
    const char *outcome; /* The text afterwards, or part of the error. */
} sruja_case;

#define RENAME(id, to) "{`type`:`rename`,`id`:`" id "`,`to`:`" to "`}"
#define ADD(place, element) "{`type`:`add`," place "`element`:{" element "}}"
#define REMOVE(id) "{`type`:`remove`,`id`:`" id "`}"
#define IF_PRESENT ",`if_present`:true"
#define DROP(id) "{`type`:`remove`,`id`:`" id "`" IF_PRESENT "}"
#define CASCADE(id) "{`type`:`remove`,`id`:`" id "`,`cascade`:true" IF_PRESENT "}"
#define MOVE(id, place) "{`type`:`move`,`id`:`" id "`" place "}"
#define UPDATE(id, field, value)                                                                   \
    "{`type`:`update`,`id`:`" id "`,`field`:`" field "`,`value`:" value "}"
#define A_TO_B(type, rest) "{`type`:`" type "`,`from`:`A`,`to`:`B`" rest "}"
#define BATCH(patches) "{`type`:`batch`,`patches`:[" patches "]}"
#define SET(field, value) A_TO_B("update", ",`field`:`" field "`,`value`:" value)
#define A_AND_B "A = s 'a'\nB = s 'b'\n"
#define QUEUE "`id`:`Q`,`kind`:`queue`,`title`:`q`"

static const sruja_case accepted[] = {
    {"S = s { A = c 'A' AB = c } // A\nS.A -> AB A 'S.A'\nview A of A { include S.A.* }",
     RENAME("S.A", "G"),
     "S = s { G = c 'A' AB = c } // A\nS.G -> AB A 'S.A'\nview A of G { include S.G.* }"},
    {"S = s { A = c } T = s { A = c } S.A -> T.A A -> S", RENAME("S.A", "G"),
     "S = s { G = c } T = s { A = c } S.G -> T.A A -> S"},
    {"S = s { W = c { C = c } } T = s { W = c }\fW.C -> T.W S.C -> S.W.None", RENAME("S.W", "G"),
     "S = s { G = c { C = c } } T = s { W = c }\fG.C -> T.W S.C -> S.G.None"},
    {"A = s { A = c } A.A -> A", RENAME("A", "G"), "G = s { A = c } G.A -> G"},
    {"queue = kind\nqueue = queue\nqueue->queue", RENAME("queue", "q-"),
     "queue = kind\nq- = queue\nq-->q-"},

    {"", ADD("", QUEUE), "Q = queue \"q\"\n"},
    {"A = s 'a' // c", ADD("`parent`:`A`,", QUEUE), "A = s 'a' {\n  Q = queue 'q'\n} // c"},
    {"A = s {}\nB = s {\n\tC = c\n}\n", ADD("`parent`:`A`,", QUEUE),
     "A = s {\n\tQ = queue \"q\"\n}\nB = s {\n\tC = c\n}\n"},
    {"A = s { B = c }", ADD("`parent`:`A`,", QUEUE), "A = s { B = c {} Q = queue \"q\" }"},
    {"A = s\n\nB = s\n\nA -> B\n", ADD("", QUEUE),
     "A = s\n\nB = s {}\n\nQ = queue \"q\"\n\nA -> B\n"},
    {"A = s // a\nB = s\n", ADD("`after`:`A`,", QUEUE), "A = s {} // a\nQ = queue \"q\"\nB = s\n"},
    {"A = s\farchitecture \"x\" {\r\n    // c\r\n}",
     ADD("`file`:`b`,", "`id`:`D`,`kind`:`database`,`tags`:[`t`],`metadata`:{`k`:`v`},"
                        "`children`:[{" QUEUE "}]"),
     "A = s\farchitecture \"x\" {\r\n    // c\r\n    datastore D {\r\n        tags [\"t\"]\r\n"
     "        metadata {\r\n            k \"v\"\r\n        }\r\n        queue Q \"q\"\r\n    "
     "}\r\n}"},

    {"A = s\n\nB = s {\n  // in\n}\n\nC = s\n", DROP("B"), "A = s {}\n\nC = s\n"},
    {"A = s {\r\n  // above\r\n  B = c // after\r\n}", DROP("A.B"),
     "A = s {\r\n  // above\r\n  // after\r\n}"},
    {"A = s\r\nB = s", DROP("B"), "A = s"},
    {"A = s\nB = s\fextend B { C = c }\nA -> C\nview v {\n  include B, A, C\n  exclude B.*\n}\n",
     CASCADE("B"), "A = s\fview v {\n  include A\n}\n"},

    {"A = s 'old' \"x\"", UPDATE("A", "title", "`it's\\n\\\\`"), "A = s 'it\\'s\\n\\x5c' \"x\""},
    {"A = s #t", UPDATE("A", "title", "`t`"), "A = s \"t\" #t"},
    {"system A \"t\" \"d\"", UPDATE("A", "description", "`e`"), "system A \"t\" \"e\""},
    {"A = s { tech: 'Go' }", UPDATE("A", "technology", "`C`"), "A = s { tech: 'C' }"},
    {"A = s { // c\n  B = c\n}", UPDATE("A", "status", "`ok`"),
     "A = s { // c\n  status \"ok\"\n  B = c\n}"},
    {"A = s {\n  tags ['a']\n  status 's'\n}", UPDATE("A", "tags", "null"),
     "A = s {\n  status 's'\n}"},
    {"A = s { metadata { k 'v' } }", UPDATE("A", "metadata.k", "[`a`,`b`]"),
     "A = s { metadata { k ['a', 'b'] } }"},
    {"queue A", UPDATE("A", "kind", "`database`"), "datastore A"},
    {"A = s B = s\nA -> B 'x' [t]\nA -> B 'y'",
     A_TO_B("update", ",`label`:`x`,`field`:`verb`,`value`:`reads`"),
     "A = s B = s\nA -> B reads 'x' [t]\nA -> B 'y'"},
    {"A = s B = s\nA -> B r 'x'", A_TO_B("update", ",`label`:`x`,`field`:`label`,`value`:`y`"),
     "A = s B = s\nA -> B r 'y'"},

    {"A = s\nB = s\nview v {}\n", A_TO_B("connect", ",`verb`:`v`,`label`:`l`,`tags`:[`a`,`b`]"),
     "A = s\nB = s {}\n\nA -> B v \"l\" [a, b]\nview v {}\n"},
    {"B = s\fA = s\nB -> A // c\nC = s", A_TO_B("connect", ""),
     "B = s\fA = s\nB -> A // c\nA -> B \"\"\nC = s"},
    {"A = s B = s A -> B\nF = flow", A_TO_B("connect", ",`in`:`F`"),
     "A = s B = s A -> B\nF = flow {\n  step A -> B \"\"\n}"},
    {"A = s B = s\nA -> B 'x'\nA -> B 'y'\nB -> A\nF = flow { A -> B }",
     A_TO_B("disconnect", IF_PRESENT), "A = s B = s {}\nB -> A\nF = flow { A -> B }"},

    {"A = s {\n  B = c {\n    // c\n    status 'x\n y'\n  }\n}\nA.B -> B\n", MOVE("A.B", ""),
     "A = s {\n}\nB = c {\n  // c\n  status 'x\n y'\n}\nB -> B\n"},
    {"A = s\nB = s\nC = s\n", MOVE("A", ",`after`:`B`"), "B = s {}\nA = s {}\nC = s\n"},
    {"A = s {\n  D = database 'd' {\n    F = flow { step A.D -> A }\n  }\n}\n"
     "\fsystem B \"b\" {\r\n\tqueue Q\r\n}\r\nQ -> A.D\r\n",
     MOVE("A.D", ",`parent`:`B`"),
     "A = s {\n}\n\fsystem B \"b\" {\r\n\tqueue Q\r\n\tdatastore D \"d\" {\r\n"
     "\t\tflow F { B.D -> A }\r\n\t}\r\n}\r\nQ -> B.D\r\n"},

    {"S = s {\n  A = c { X = c } // c\n}\nS.A -> X",
     "{`type`:`replace`,`id`:`S.A`,`redirect`:`S.Q`,`with`:[{`id`:`A`,`kind`:`c`},{" QUEUE "}]}",
     "S = s {\n  A = c {}\n  Q = queue \"q\" // c\n}\nS.A -> S.Q"},
    {"A = s\n",
     BATCH(
         ADD("", "`id`:`B`,`kind`:`s`") "," A_TO_B("connect", "") "," UPDATE("B", "title", "`b`")),
     "A = s {}\nB = s \"b\" {}\n\nA -> B \"\"\n"},
    {"A = s\nB = s\nA -> B 'x'\n",
     BATCH(A_TO_B("disconnect", "") "," A_TO_B("connect",
                                               "") ",{`type`:`connect`,`from`:`B`,`to`:`A`}"),
     "A = s\nB = s {}\n\nA -> B \"\"\nB -> A \"\"\n"},

    /* Sruja's own parser must not take the next word as a verb or a sub-kind. */
    {"A = s 'a'\n", ADD("", "`id`:`Q`,`kind`:`s`,`children`:[{`id`:`R`,`kind`:`c`}]"),
     "A = s 'a'\nQ = s {\n  R = c {}\n}\n"},
    {"A = s 'a'\n", ADD("", "`id`:`Q`,`kind`:`s`,`tags`:[]"), "A = s 'a'\nQ = s {}\n"},
    {"system A\n", ADD("", "`id`:`Q`,`kind`:`queue`"), "system A\nqueue Q\n"},
    {"A = s 'a' // c", UPDATE("A", "title", "null"), "A = s {} // c"},
    {"A = s 'a' #t", UPDATE("A", "title", "null"), "A = s #t"},
    {"A = s sub", UPDATE("A", "subkind", "null"), "A = s {}"},
    {"system A \"a\"", UPDATE("A", "title", "null"), "system A"},
    {A_AND_B "A -> B 'x'", SET("label", "null"), A_AND_B "A -> B ''"},
    {A_AND_B "A -> B 'x' [t]", SET("label", "null"), A_AND_B "A -> B [t]"},
    {A_AND_B "A -> B 'v' 'x'", SET("label", "null"), A_AND_B "A -> B 'v' ''"},
    {A_AND_B "A -> B reads", SET("verb", "null"), A_AND_B "A -> B ''"},
    {A_AND_B "A -> B ''", A_TO_B("connect", ""), A_AND_B "A -> B ''"},
    {A_AND_B "A -> B", A_TO_B("connect", ",`label`:``"), A_AND_B "A -> B"},
    {A_AND_B "B -> A\nA -> B 'x'\nview v {}", A_TO_B("disconnect", IF_PRESENT),
     A_AND_B "B -> A ''\nview v {}"},
    {A_AND_B "B -> A\n", A_TO_B("connect", ",`label`:`x`"), A_AND_B "B -> A\nA -> B 'x'\n"},
    {A_AND_B "F = flow {\n  B -> A\n}", A_TO_B("connect", ",`in`:`F`"),
     A_AND_B "F = flow {\n  B -> A ''\n  step A -> B ''\n}"},
    {"system A {\n  queue Q\n  queue R\n}\fB = s {}\n", MOVE("A", ",`file`:`b`"),
     "\fB = s {}\nA = system {\n  Q = queue {}\n  R = queue\n}\n"},

    /* Nor must it reject anything else that is written. */
    {"A = s { tags ['a'] }", UPDATE("A", "tags", "[]"), "A = s { }"},
    {"A = s '\\u00e9\\x5c\\101'", UPDATE("A", "title", "`\u00e9\\\\A`"),
     "A = s '\\u00e9\\x5c\\101'"},
    {"policy = s {}", RENAME("policy", "policy_2"), "policy_2 = s {}"},
    {"S = s { A = c }", RENAME("S.A", "view"), "S = s { view = c }"},
    {"A = s {}", UPDATE("A", "kind", "`policy`"), "A = policy {}"},
    {"S = s { A = c {} }\nT = s { U = c { V = c {} } }\nview v { include S.A, S.A.* }",
     MOVE("S.A", ",`parent`:`T.U`"),
     "S = s { }\nT = s { U = c { V = c {} A = c {} } }\nview v { include U.A, T.U.A.* }"},
    {A_AND_B "containerInstance A\nview v { include A.* }",
     "{`type`:`replace`,`id`:`A`,`redirect`:`Z.Q`,`with`:[{`id`:`Z`,`kind`:`s`,`children`:[{" QUEUE
     "}]}]}",
     "Z = s {\n  Q = queue 'q'\n}\nB = s 'b'\ncontainerInstance Q\nview v { include Q.* }"},
    {A_AND_B "F = flow { step B -> A order '1' }", A_TO_B("connect", ",`in`:`F`"),
     A_AND_B "F = flow { step B -> A order '1' step A -> B '' }"},

    /* Undefined and ambiguous ends */
    {"A = s {}\nA -> B 'x'\nA -> B.C 'y'\nA -> Bx 'z'\n", A_TO_B("disconnect", IF_PRESENT),
     "A = s {}\nA -> B.C 'y'\nA -> Bx 'z'\n"},
    {"A -> B 'x'", SET("label", "`y`"), "A -> B 'y'"},
    {"S = s { A = c } T = s { A = c } A -> B S.A -> B", SET("verb", "`v`"),
     "S = s { A = c } T = s { A = c } A -> B v S.A -> B"},

    /* An empty file takes the style of what moves into it. */
    {"system A 'a' {\r\n\tqueue Q\r\n}\r\nsystem B\f", MOVE("A", ",`file`:`b`"),
     "system B\fsystem A 'a' {\r\n\tqueue Q\r\n}\r\n"},
};

static const sruja_case refused[] = {
    {"A = s {", REMOVE("A"), "a:1:7: this { is never closed"},
    {"A = s\f\n ]", REMOVE("A"), "b:2:2: this ] closes no ["},
    {"A = s 'x\\'", REMOVE("A"), "a:1:7: this string is never closed"},
    {"A = s /*/", REMOVE("A"), "a:1:7: this comment is never closed"},
    {"A = s { A -> }", REMOVE("A"), "a:1:11: nothing follows this ->"},
    {"A = s A -> A\u00a0'x'", RENAME("A", "B"), "a:1:13: this invisible character"},
    {"A = s\n\uFEFFB = s", RENAME("A", "C"), "a:2:1: this invisible character"},

    {"", "{`type`:\n}", ":2:1: not valid JSON"},
    {"", "[]", "must be a JSON object with a \"type\""},
    {"", "{`type`:`paint`}", "no patch type \"paint\""},
    {"", "{`type`:`rename`,`id`:`A`}", "rename needs \"to\""},
    {"", "{`type`:`remove`,`id`:`A`,`id`:`B`}", "has \"id\" twice"},
    {"", "{`type`:`remove`,`id`:`A`,`force`:true}", "takes no \"force\""},
    {"", "{`type`:`remove`,`id`:7}", "\"id\" must be a string"},
    {"A = s", RENAME("A", "B.C"), "\"to\" must be one identifier"},
    {"A = s", UPDATE("A", "colour", "`red`"), "no field \"colour\""},
    {"", BATCH("{`type`:`restore`,`files`:[]}"), "cannot be part of a batch"},
    {"",
     "{`type`:`restore`,`files`:[{`file`:`a`,`before`:`ef46db3751d8e999`,`after`:``,"
     "`edits`:[{`start`:0,`end`:1,`text`:``}]}]}",
     "out of range"},

    {"S = s { A = c }", RENAME("A", "G"), "no element has the full name \"A\"; one has \"S.A\""},
    {"A = s\fA = s", RENAME("A", "G"), "b:1:1: A is defined more than once"},
    {"A = s B = s", RENAME("A", "B"), "a:1:7: B already exists"},
    {"S = s { A = c } T = s { B = c }\fS -> B", RENAME("S.A", "B"),
     "b:1:6: this reference to T.B would become ambiguous"},
    {"A = s T = s { B = c } T -> B", RENAME("A", "B"), "reference to T.B would mean B instead"},
    {"system A", RENAME("A", "a-b"), "allows no hyphen"},
    {"A = s view v { include A }", RENAME("A", "exclude"), "how the text here is read"},
    {"S = s { Q = c } T = s\nT -> Q", ADD("`parent`:`T`,", QUEUE), "a:2:6: this reference to S.Q"},
    {"Q = queue 'other'", ADD("", QUEUE), "already exists, and is not the same"},
    {"system A", ADD("", "`id`:`L`,`kind`:`lambda`"), "no element of kind lambda"},
    {"A = s", ADD("`file`:`c`,", QUEUE), "no file \"c\""},
    {"A = s B = s A -> B", REMOVE("B"), "a:1:18: this refers to B, which would not exist"},
    {"A = s", REMOVE("Nowhere.B"), "no element has the full name"},
    {"A = s", REMOVE("A.B"), "no element has the full name \"A.B\""},
    {"A = s { B = c }", REMOVE("B"), "one has \"A.B\""},
    {"A = s B = s A -> B 'x'", A_TO_B("disconnect", ",`label`:`y`"), "no such relation"},
    {"A = s B = s A -> B [a, b]", A_TO_B("connect", ",`tags`:[`a`]"), "with other tags"},
    {"A = s A -> Old", RENAME("Old", "A"), "no element has the full name \"Old\""},
    {"A = s", RENAME("", "A"), "\"id\" must be a full name"},
    {"A = s { B = c }", RENAME("A.", "B"), "\"id\" must be a full name"},
    {"A = s", MOVE("Nowhere.A", ""), "no element has the full name"},
    {"A = s B = s", MOVE("B.A", ",`file`:`c`"), "no file \"c\""},
    {"A = s\nB = s 't' #x\n'stray'", REMOVE("B"), "a:3:1: the patch would change how"},
    {"A = s { B = c }", MOVE("A", ",`parent`:`A.B`"), "cannot move into itself"},
    {"A = system #t\fsystem B", MOVE("A", ",`file`:`b`"), "a:1:12: the other file's grammar"},
    {"system A \"t\" \"d\"", UPDATE("A", "title", "null"), "would become its title"},
    {"A = s B = s", A_TO_B("update", ",`field`:`label`,`value`:`x`"), "no such relation"},
    {"A = s", BATCH(RENAME("A", "B") "," RENAME("C", "D")), "patch 2 of the batch: no element"},
    {"A = s B = t", BATCH(RENAME("A", "T") "," RENAME("B", "A") "," RENAME("T", "B")),
     "a second application"},

    {"A = s", RENAME("A", "policy"), "Sruja reserves the word policy"},
    {"A = s", RENAME("A", "flow-engine"), "cannot be flow-engine: Sruja reserves the word flow"},
    {"A = s", RENAME("A", "view"), "Sruja reserves view"},
    {"S = s { A = c } A -> S", RENAME("S.A", "view"), "Sruja reserves view"},
    {"S = s { view = c }", MOVE("S.view", ""), "Sruja reserves view"},
    {"A = s { F = flow { step A -> F } }", RENAME("A", "step"), "Sruja reserves step"},
    {"", ADD("", "`id`:`view`,`kind`:`s`"), "Sruja reserves view"},
    {"", ADD("", QUEUE ",`children`:[{`id`:`story`,`kind`:`s`}]"), "the word story"},
    {"", ADD("", "`id`:`A`,`kind`:`import`"), "the word import"},
    {"A = s", UPDATE("A", "subkind", "`scenario`"), "the word scenario"},
    {"A = s", UPDATE("A", "metadata.from", "`x`"), "Sruja reserves from"},
    {"A = s", UPDATE("A", "metadata.k", "[]"), "cannot be an empty list"},
    {A_AND_B, A_TO_B("connect", ",`tags`:[`layout`]"), "the word layout"},
    {A_AND_B "F = flow", A_TO_B("connect", ",`in`:`F`,`verb`:`v`"), "a:3:1: in Sruja a step has"},
    {A_AND_B "F = flow { step A -> B }", A_TO_B("update", ",`in`:`F`,`field`:`verb`,`value`:`v`"),
     "a:3:12: in Sruja a step has"},
    {"A = s", A_TO_B("connect", ""), "no element has the full name \"B\""},
    {"A = s", A_TO_B("disconnect", ""), "no element has the full name \"B\""},
    {"A = s { B = c } A -> B", A_TO_B("disconnect", IF_PRESENT), "one has \"A.B\""},
};

#endif
