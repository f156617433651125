/* XML that draws nothing: the prolog, entities, namespaces, asides, and rough input. */
#include "languages/svg/grammar/grammar.h"

const lks_grammar_row lks_xml_grammar[] = {
    /* The prolog */
    {"xml-declaration", "|||<?xml version~`1.0` encoding~`UTF-8`?>^|<?xml version~`1.0`$?>^|"
                        "<?xml version~`1.0` encoding~`utf-8` standalone~`no`?>^|"
                        "{?declarations}<?xml version~`1.0` standalone~`yes`?>^"},
    {"prolog-aside", "||{?asides}<!-- {words} -->^|{?asides}<?xml-stylesheet href=\"a.css\"?>^"},
    {"external-id", "SYSTEM `svg11.dtd`|PUBLIC `-//W3C//DTD SVG 1.1//EN` `svg11.dtd`"},
    {"doctype", "||||||<!DOCTYPE svg {external-id}>^|<!DOCTYPE svg$>^"},
    {"doctype-with-subset",
     "<!DOCTYPE svg [{entities}{declarations}^]$>|<!DOCTYPE svg [{entities}{declarations}^]>|"
     "<!DOCTYPE svg {external-id} [{entities}{declarations}^]>"},
    {"entities",
     "{?entities}^<!ENTITY ink `#{hex}{hex}{hex}`>^<!ENTITY shift `translate({step})`>"
     "^<!ENTITY name `{entity-words}`>^<!ENTITY mark \"{entity-markup}\">{rare-entity}"},
    {"entity-words", "Ada|a&#38;#60;b|&ink; &amp; co|caf&#xE9;|two^lines||"
                     "a{blanks}b|{blanks}{blanks}"},
    /* Each is normalized differently in text, in a value, and by way of an entity. */
    {"blank", " |^|\t|&#9;|&#10;|&#13;|&#13;&#10;|&#32;|&#38;#10;"},
    {"blanks", "{blank}|{blank}{blank}|{blank}{blank}{blank}"},
    {"entity-markup",
     "<circle cx='{x}' cy='{y}' r='9' fill='&ink;'/>|"
     "<g id='held' transform='&shift;'><rect width='{size}' height='9'/><!--n--></g>&name;|"
     "<path d='M{point}h20v20z'/><?note?><![CDATA[x]]><circle r='{size}'/>"},
    {"rare-entity",
     "||^<!ENTITY ink `red`>|^<!ENTITY outside SYSTEM `other.xml`>|^<!ENTITY loop `&loop;`>|"
     "^<!ENTITY half `<g>`>|^<!ENTITY lt `&#38;#60;`>"},
    {"entity-use", "&mark;|&mark;|<{outline}{maybe-id}{+fill=&ink;}{+transform=&shift;}/>|"
                   "<g{maybe-id}{look}>&mark;</g>|<{outline}{maybe-id}{+data-name=&name;}/>"},
    {"declarations",
     "{?declarations}^<!ATTLIST {type-name} {attribute-definition}>^{markup-declaration}"
     "^{markup-declaration}^{markup-declaration}{parameter-entity}"},
    {"attribute-definition",
     "fill CDATA `red`|id ID #IMPLIED|class NMTOKENS #IMPLIED transform NMTOKENS #IMPLIED|"
     "stroke (red \\| blue\\|1) #FIXED `red`|kind NOTATION (png\\|gif) #REQUIRED|"
     "d NMTOKENS #IMPLIED^ link IDREFS ` a  &#98; `"},
    {"content-model",
     "EMPTY|ANY|(#PCDATA)|(#PCDATA \\| tspan\\|a)*|(title?, (rect \\| g)*, desc+)|(g)+"},
    {"markup-declaration",
     "<!ELEMENT {type-name} {content-model}>|<!ELEMENT svg {content-model}$>|"
     "<!ATTLIST {type-name} {attribute-definition}$>|<!NOTATION png PUBLIC `image/png`>|"
     "<!NOTATION gif {external-id}>|<!ENTITY photo SYSTEM `a.png` NDATA png>|"
     "<!ENTITY outside {external-id}>|<!-- it's ]> -->|<?note ]> ?>"},
    {"parameter-entity",
     "||^<!ENTITY % more `x`>|"
     "^<!ENTITY % extra SYSTEM `extra.dtd`>^%extra;^<!ENTITY late `x`><!ATTLIST g id ID `x`>"},
    {"bare-document", "<svg/>|<svg{root-namespaces}{+viewBox}$/>|<svg></svg>|<html><p/></html>|"},

    /* Namespaces */
    {"svg-namespace", "http://www.w3.org/2000/svg"},
    {"usual-namespaces", "{+xmlns={svg-namespace}}{+xmlns:xlink=http://www.w3.org/1999/xlink}"},
    {"root-namespaces",
     "|{usual-namespaces}|{usual-namespaces}|{usual-namespaces}|"
     "{?prefixes}{usual-namespaces}{+xmlns:s={svg-namespace}}{+xmlns:n=urn:example}"},
    {"@xmlns", "{svg-namespace}|{svg-namespace}|urn:example|"},
    {"@xmlns:s", "{svg-namespace}|urn:example"},
    {"@xmlns:xlink", "http://www.w3.org/1999/xlink|urn:example"},
    {"foreign-attribute",
     "{+data-note=a &amp; b &#x263A;}|{+data-lines=a{blanks}b{blanks}}|{+xmlns}|{+xmlns:s}|"
     "{+n:label=layer {1..9}}|{+xml:lang=en}|{?unicode}{+donn\xC3\xA9"
     "es=\xE6\x97\xA5}|"
     "{?entities}{+data-name=&name;}"},
    {"prefixed-group",
     "<s:g{+xmlns:s={svg-namespace}}{maybe-id}{look}>^<s:{outline}{maybe-id}{look}/>{children}"
     "^</s:g>"},
    {"foreign-element", "<s:{outline}{maybe-id}{look}/>|<s:{outline}{+xmlns:s}{maybe-id}{look}/>|"
                        "<n:note{+xmlns:n=urn:example}{maybe-id}>{words}<rect{+width=9}/></n:note>|"
                        "<use{+xmlns:l=http://www.w3.org/1999/xlink}{+l:href=#{id}}/>|"
                        "<g{+xmlns}{maybe-id}>{shape}</g>"},

    /* Content */
    {"aside",
     "<!-- {words} -->|<!-- <rect/> -->|<!---->|<desc>{words}</desc>|<?note {words}?>|<?note?>|"
     "<desc><![CDATA[<g> & ]]]></desc>|<![CDATA[]]>|"
     "<metadata{maybe-id}><item{foreign-attribute}/>{words}</metadata>|{words}|"
     "{?unicode}<\xC3\xA9t\xC3\xA9\xC2\xB7\xE6\x97\xA5{maybe-id}>{words}"
     "</\xC3\xA9t\xC3\xA9\xC2\xB7\xE6\x97\xA5>"},

    /* Enough to fill several of the source's chunks and of the anchors' blocks */
    {"record", "^<item n~`{0..999}`/>|^<item>{words}</item>|<b/>|<!--{0..999}-->"},
    {"records", "{record}{record}{record}{record}{record}{record}{record}{record}"},
    {"ream", "{records}{records}{records}{records}{records}{records}{records}{records}"},
    {"sentence", "{words} {words} {words} {words} {words} {words} {words} {words}^"},
    {"page", "{sentence}{sentence}{sentence}{sentence}{sentence}{sentence}{sentence}{sentence}"},
    {"bulk",
     "<metadata>{ream}{ream}</metadata>|{ream}|<desc>{page}{page}{page}{page}{page}{page}</desc>|"
     "<!--{page}{page}{page}{page}-->"},

    /* Deeper than the engine's limit */
    {"storeys", "<g><g><g><g><g><g><g><g><g><g>"},
    {"tower", "{storeys}{storeys}{storeys}{storeys}{storeys}{storeys}{storeys}{storeys}{storeys}"},

    /* Rough input */
    {"token", "<|>|\"|'|/|=|&|;| |x|1|-|.|\n|\r\n|\r|\t|:|#|]|!|?|%|\xC3\xA9|\xF0\x9F\x98\x80|\x01|"
              "\xEF\xBF\xBF|e9|()"},
    {"key", "x|1| |\xC3\xA9|\xE6\x97\xA5|\xF0\x9F\x98\x80|\xF0\x9D\x84\x9E"},
    {"value-paste", "\"|'|\" k=\"v|' k='v|\"'|<|>|&|&quot;|&#10;|^|\"/><g k=\"|'/><g k='|{words}"},
    {"paste",
     "<g>|</g>|</g><g>|<g/>|/><rect |><|<!--|-->|--|<!--n-->|--><!--|<![CDATA[|]]>|<![CDATA[<]]>|"
     "<?x |?>|&amp;|&#x41;|&#0;|&nothing;|&ink;|&mark;|\" y=\"{y}|' y='{y}|\"/><circle r=\"9|"
     " k=\"v\"| \"oops\"|</svg>|<svg>|{attribute}|{shape}|{rare-paste}|{rare-paste}|"
     "{?entities}{entity-paste}|{?entities}{entity-paste}|{?declarations}{entity-paste}"},
    {"rare-paste",
     "<?xml version=\"1.0\"?>|<?XML?>|<?\?>|<!DOCTYPE svg>|<!ENTITY a \"b\">|&#xD800;|&#x110000;|"
     "&#99999999999;|&#x;|&#13;| k=\"1\" k=\"2\"|</>|<1/>|<a:b:c/>|\xEF\xBB\xBF|\xC2\x85|"
     "<a b=c/>|<a b/>|"
     "</svg><svg>|{tower}{tower}{tower}"},
    {"entity-paste", "&name;|&mark;|&outside;|&loop;|&half;|&photo;|&late;"},
    {"prolog-token",
     "{token}|{token}| |{paste}|{0..9}|{markup-declaration}|{rare-entity}|{doctype}|"
     "{xml-declaration}"},
    {NULL, NULL},
};
