/* Shapes, containers and definitions, and the attributes that they are given. */
#include "languages/svg/grammar/grammar.h"

const lks_grammar_row lks_element_grammar[] = {
    /* Attributes */
    {"attribute",
     "{+fill}|{+fill}|{+stroke}|{+stroke-width}|{+opacity}|{+id}|{own-attribute}|{own-attribute}|"
     "{own-attribute}|{effect}|{effect}|{effect}|{rare-attribute}|{any-property}|"
     "{?transforms}{+transform}|{?transforms}{+transform}|{?styles}{+style}|{?styles}{+style}|"
     "{?sheets}{+class}|{?text}{text-attribute}|{?properties}{any-property}|"
     "{hiding}|{hiding}|{hiding}|{hiding}"},
    {"hiding", "{+display=none}|{+display=none}|{+visibility=hidden}"},
    {"rare-attribute",
     "{+display}|{+visibility}|{+color}|{+fill-rule}|{+fill-opacity}|{+stroke-opacity}|"
     "{+stroke-linecap}|{+stroke-linejoin}|{+stroke-dasharray}|{+paint-order}|"
     "{+transform-origin}|{+systemLanguage}|{+requiredExtensions}|{+id={id}}|{foreign-attribute}|"
     "{foreign-attribute}"},
    {"effect",
     "{+opacity}|{?clips}{+clip-path}|{?clips}{+clip-path}|{?masks}{+mask}|{?masks}{+mask}|"
     "{?blurs}{+filter}|{?blurs}{+filter}|{?filters}{+filter}|{?filters}{+filter}|"
     "{?markers}{markers}|{?properties}{+style=mix-blend-mode:{@mix-blend-mode}}"},
    {"markers",
     "{+marker-end}|{+marker-start}{+marker-mid}|{+marker-start}{+marker-mid}{+marker-end}"},
    {"maybe-id", "{+id={new-id}}|{+id={new-id}}|{+id={new-id}}|"},
    {"maybe-class", "|{?sheets}{+class}"},
    {"maybe-transform", "||{?transforms}{+transform}|{?transforms}{wrapped-transform}"},
    {"wrapped-transform", "{+transform}|^ {+transform}"},
    {"maybe-effect", "|||{effect}"},
    {"maybe-own", "|{own-attribute}|{own-attribute}{own-attribute}"},
    {"maybe-rare", "||||{?properties}{any-property}{any-property}|{?properties}{rare-attribute}|"
                   "{?units}{own-attribute}|{?prefixes}{foreign-attribute}|"
                   "{+display}|{+visibility}"},
    {"painting",
     "{+fill={color}}{+fill-opacity}|{+fill}|{+fill={color}}|{?styles}{+style=fill:{@fill};{"
     "declaration}}|{?styles}{+style}|"
     "{+fill}{+stroke={color}}{+stroke-width}|"
     "{+fill=none}{+stroke}{+stroke-width={2..9}}{+stroke-dasharray}{+stroke-linecap}|"},
    {"look", "{painting}{maybe-class}{maybe-transform}{maybe-effect}{maybe-rare}$"},

    /* Shapes */
    {"box", "{+x}{+y}{+width}{+height}"},
    {"outline", "rect{box}|rect{box}{+rx={1..9}}|circle{+cx}{+cy}{+r={8..30}}|"
                "ellipse{+cx}{+cy}{+rx={8..40}}{+ry={8..30}}|path{+d}|polygon{+points}"},
    {"line", "line{+x1}{+y1}{+x2}{+y2}|polyline{+points}|path{+d}"},
    {"shape",
     "<{outline}{maybe-id}{look}/>|<{outline}{maybe-id}{look}/>|<{outline}{maybe-id}{look}/>|"
     "<{outline}{maybe-id}{look}/>|"
     "<{line}{maybe-id}{+stroke={color}}{+stroke-width={2..9}}{look}/>|"
     "<rect{maybe-id}{box}{look}>{in:rect}</rect>|{?markers}{marked-line}"},
    {"marked-line", "<{line}{maybe-id}{+stroke={color}}{markers}{look}/>"},
    {"in:rect", "|<title>{words}</title>|{?asides}{aside}"},
    {"use", "<use{+href}{+x}{maybe-id}{look}/>|<use{maybe-id}{+xlink:href=#{id}}{+y}{look}/>|"
            "{?viewports}<use{maybe-id}{+href=#symbol1}{+x={x}}{+y={y}}{+width}{+height}{look}/>"},
    {"image", "<image{maybe-id}{box}{+href}{maybe-own}{maybe-transform}{maybe-effect}/>|"
              "<image{+x}{+y}{+xlink:href}{maybe-own}{+image-rendering}/>"},

    /* Containers */
    {"group", "<g{+id={new-id}}{look}>{children}^</g>|<g{maybe-id}{look}>{children}^</g>|"
              "<g{+id={new-id}}{+transform}>{children}^</g>|"
              "<g{+id={new-id}}{painting}{maybe-transform}>{children}^</g>|{empty-group}|"
              "{faded-group}|"
              "{?viewports}{rare-group}|{?prefixes}{prefixed-group}"},
    {"empty-group", "<g{maybe-id}$></g>|<g{maybe-id}/>|<g{maybe-id}>^</g$>"},
    {"rare-group",
     "<a{maybe-id}>{children}^</a>|"
     "<switch{maybe-id}>^<foreignObject/>^<{outline}{+systemLanguage}/>{children}^</switch>|"
     "<switch>^<g{+requiredExtensions}/>{children}^</switch>|"
     "<svg{maybe-id}{+x}{+y}{+width=50%}{+height=50%}{+viewBox}{maybe-own}>{children}^</svg>|"
     "<svg{maybe-id}{maybe-own}{+overflow}{maybe-transform}>{children}^</svg>"},
    {"element",
     "{shape}|{shape}|{shape}|{shape}|{shape}|{?groups}{group}|{?groups}{group}|"
     "{?viewports}{rare-group}|{?uses}{use}|{?uses}{use}|{?asides}{aside}|{?text}{text}|"
     "{?text}{text}|{?images}{image}|{?entities}{entity-use}|{?prefixes}{foreign-element}"},
    {"children", "^{element}|^{element}^{element}|^{element}^{element}^{element}"},
    {"anything", "{element}^|^{shape}|{definition}|{definition}|{?bulk}{bulk}"},

    /* Definitions */
    {"stop", "^<stop{+offset}{+stop-color}$/>|"
             "^<stop{+offset}{+style=stop-color:{color};stop-opacity:{fraction}}/>|"
             "{?sheets}^<stop{+offset}{+class}/>"},
    {"stops", "^<stop{+offset=0}{+stop-color}/>{stop}|{stop}{stop}{stop}|{?oddities}{stop}"},
    {"gradients",
     "{?gradients}^<linearGradient{+id=paint1}{+x2={10..100}%}{+y2={0..100}%}{maybe-own}>{stops}"
     "^</linearGradient>^<radialGradient{+id=paint2}{+href=#paint1}{+r}{maybe-own}/>"
     "^<linearGradient{+id=paint3}{+gradientUnits=userSpaceOnUse}{+x1}{+x2}{+gradientTransform}>"
     "{stops}^</linearGradient>"},
    {"tile", "<rect{maybe-id}{+width={3..9}}{+height={3..9}}{+fill}/>|"
             "<circle{+r={3..9}}{+fill}{maybe-class}/>"},
    {"patterns",
     "{?patterns}"
     "^<pattern{+id=pattern1}{+width={6..20}}{+height={6..20}}{+patternUnits=userSpaceOnUse}"
     "{maybe-own}>{tile}</pattern>^<pattern{+id=pattern2}{second-pattern}"},
    {"second-pattern",
     "{+href=#pattern1}{+patternTransform}/>|"
     "{+width=.{2..5}}{+height=25%}{+viewBox=0 0 9 9}{maybe-own}>{tile}</pattern>|"
     "{+width=.5}{+height=.5}{+patternContentUnits=objectBoundingBox}><circle{+r=.{2..4}}/>"
     "</pattern>"},
    {"arrow", "<path{maybe-id}{+d=M0 0L9 4L0 9z}{+fill}/>|<circle{+r=4}{+fill={context-paint}}/>"},
    {"marker-definitions",
     "{?markers}"
     "^<marker{+id=marker1}{+viewBox=0 0 9 9}{+refX}{+refY}{+orient}{maybe-own}>{arrow}</marker>"
     "^<marker{+id=marker2}{+overflow}{maybe-own}>{arrow}</marker>"},
    {"clip-part",
     "<{outline}{maybe-id}{maybe-transform}/>|<{outline}{+clip-rule}/>|<{outline}{+clip-path}/>|"
     "{?uses}<use{+href}/>|{?text}{text}"},
    {"clips", "{?clips}"
              "^<clipPath{+id=clip1}{clip-attribute}>{clip-part}<circle{+cx=50%}{+cy=50%}{+r=35%}/>"
              "</clipPath>"
              "^<clipPath{+id=clip2}{+clipPathUnits=objectBoundingBox}>"
              "<circle{+cx=.5}{+cy=.5}{+r=.{3..6}}/></clipPath>"},
    {"clip-attribute", "||{+clip-path}|{maybe-transform}"},
    {"mask-attribute",
     "||{+mask-type}|{+mask}|{+maskUnits=userSpaceOnUse}{box}|{+color-interpolation}|"
     "{own-attribute}"},
    {"masks", "{?masks}"
              "^<mask{+id=mask1}{mask-attribute}><{outline}{maybe-id}{+fill=white}/>"
              "<circle{+cx=50%}{+cy=50%}{+r=40%}{+fill}/></mask>"
              "^<mask{+id=mask2}{+maskContentUnits=objectBoundingBox}{+mask-type=alpha}>"
              "<circle{+cx=.5}{+cy=.5}{+r=.{3..6}}/></mask>"},
    {"symbols",
     "{?viewports}"
     "^<symbol{+id=symbol1}{+viewBox=0 0 10 10}{maybe-own}><path{+d=M5 0l6 10H-1z}/></symbol>"},
    {"definitions",
     "{sheets}^<defs>{every-definition}^</defs>|{sheets}^<defs>{every-definition}^</defs>|"
     "{every-definition}{sheets}"},
    {"every-definition",
     "{gradients}{patterns}{marker-definitions}{clips}{masks}{symbols}{blurs}{filters}{tracks}"},
    {"definition",
     "{stop}|{?gradients}<radialGradient{+id=paint{1..4}}{maybe-own}>{stops}</radialGradient>|"
     "{?clips}<clipPath{+id=clip{1..2}}>{clip-part}</clipPath>|{?patterns}{patterns}|"
     "{?markers}{marker-definitions}|{?masks}{masks}|{?viewports}{symbols}|{?blurs}{blurs}|"
     "{?filters}{filters}|{?filters}{primitive}|{?sheets}{sheets}|{?text}{span}"},
    {"in:defs", "{definition}|{definition}|{shape}"},
    {"in:linearGradient", "{stop}"},
    {"in:radialGradient", "{stop}"},
    {"in:pattern", "{tile}"},
    {"in:marker", "{arrow}"},
    {"in:clipPath", "{clip-part}"},

    /* So that what a document defines is seldom left unused */
    {"showcase", "{blurred}{filtered}{shown-twice}{referring}{figure}"},
    {"figure", "|{?groups}^{faded-group}|{?groups}^{faded-group}|{?groups}^{self-contained-group}|{"
               "?sheets}^{ruled-shape}"},
    {"faded-group",
     "<g{+id={new-id}}{+opacity=.{2..8}}>^  {plain-shape}^</g>|"
     "<g{+id={new-id}}{+opacity=.{2..8}}{painting}>^  {plain-shape}^  <rect{box}{+fill={color}}/>"
     "^  {shape}^</g>"},
    {"self-contained-group",
     "{?uses}<g{+id={new-id}}>^  {plain-shape}^  <use{+href=#{last-id}}{+x}/>^</g>|"
     "{?gradients}<g{+id={new-id}}>^  <linearGradient{+id={new-id}}>{stops}</linearGradient>"
     "^  <{outline}{+fill=url(#{last-id})}/>^</g>"},
    {"ruled-shape", "{plain-shape}<style>#{last-id} \\{ fill: {color}{priority} \\}</style>"},
    {"plain-shape", "<{outline}{+id={new-id}}{painting}/>"},
    {"shown-twice", "{?uses}^<{outline}{+id={new-id}}{look}/>"
                    "^<use{+href=#{last-id}}{+id={new-id}}{+x}{+y}{maybe-transform}/>"},
    {"blurred", "{?blurs}^<{outline}{maybe-id}{+fill={color}}{+filter={blur}}/>|"
                "{?blurs}^<g{+id={new-id}}{+filter={blur}}{maybe-transform}>^{shape}^</g>"},
    {"filtered", "{?filters}^<{outline}{maybe-id}{painting}{+filter=url(#filter1)}/>"
                 "^<{outline}{painting}{+filter=url(#filter2)}/>"},
    {"referring",
     "|{?gradients}^<{outline}{+fill=url(#paint{1..3})}/>|"
     "{?patterns}^<{outline}{+fill=url(#pattern{1..2})}/>|{?masks}^<{outline}{+mask}/>|"
     "{?clips}^<{outline}{+clip-path}/>|{?markers}^{marked-line}|{?entities}^{entity-use}"},
    {"root-attribute", "||||{+viewBox}|{+viewBox}|{?viewports}{+viewBox}{+preserveAspectRatio}|"
                       "{?properties}{any-property}|{?text}{+font-size}|{+id=page}"},
    {NULL, NULL},
};
