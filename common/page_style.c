#include "common/page_internal.h"

/* The colours are Okabe and Ito's, which stay apart under the common kinds of colour blindness.
 * Their yellow is darkened, as a thin line of it vanishes on white. */
const char *const page_style[] = {
    /* The palette */
    ".c0 { color:#0072b2 }", ".c1 { color:#d55e00 }", ".c2 { color:#009e73 }",
    ".c3 { color:#cc79a7 }", ".c4 { color:#e69f00 }", ".c5 { color:#56b4e9 }",
    ".c6 { color:#a39400 }", ".c7 { color:#5d3a9b }", ".c100 { color:#1a1f26 }",
    ".c101 { color:#8a929c }",

    /* The page */
    "* { box-sizing:border-box }",
    "html { -webkit-text-size-adjust:100%; print-color-adjust:exact }",
    "body { margin:0 auto; max-width:72rem; padding:1.5rem 1rem 3rem; background:#fff;",
    "    color:#1a1f26; font:16px/1.5 system-ui,sans-serif; overflow-wrap:break-word }",
    "h1 { font-size:1.75rem; line-height:1.2; margin:0 0 1rem }",
    "h2 { font-size:1.25rem; margin:2.25rem 0 .75rem; padding-top:.75rem;",
    "    border-top:1px solid #d5dae0 }", "p { margin:.6rem 0; max-width:52rem }",
    "a { color:#005c91 }",
    "nav { display:flex; flex-wrap:wrap; gap:.2rem 1.25rem; margin:1rem 0; font-size:.875rem }",
    ".answer { background:#eef5fa; border-left:4px solid #0072b2; padding:.4rem 1rem }",
    ".answer p { max-width:none }", ".answer p:first-child { font-size:1.1rem; font-weight:600 }",
    ".warning { background:#fdf3e4; border-left:4px solid #e69f00; padding:.5rem 1rem;",
    "    max-width:none }", ".note,footer { color:#555e69; font-size:.8125rem }",
    "footer { margin-top:3rem }",
    ".figures { display:flex; flex-wrap:wrap; gap:.6rem; margin:1rem 0 }",
    ".figures div { flex:1 1 9rem; max-width:22rem; min-width:0; border:1px solid #d5dae0;",
    "    border-radius:6px; padding:.5rem .8rem }",
    ".figures dt { color:#555e69; font-size:.8125rem }",
    ".figures dd { margin:0; font-size:1.35rem; font-weight:600 }",
    ".grid { display:grid; gap:0 2rem;",
    "    grid-template-columns:repeat(auto-fit,minmax(min(20rem,100%),1fr)) }",
    ".grid>* { min-width:0 }", ".grid>h2,.grid>p,.grid>details { grid-column:1/-1 }",
    "details { margin:.6rem 0; border:1px solid #d5dae0; border-radius:6px;",
    "    padding:.4rem .7rem }", "summary { cursor:pointer; font-weight:600 }",
    "svg { max-width:100% }",

    /* Tables */
    ".scroll { overflow-x:auto; margin-top:.75rem; background:", /* a shadow says there is more */
    "    linear-gradient(#fff,#fff) right/2rem 100% no-repeat local,",
    "    linear-gradient(90deg,#fff,#c5cbd3) right/.8rem 100% no-repeat scroll }",
    "table { border-collapse:collapse; font-size:.875rem; font-variant-numeric:tabular-nums }",
    "th,td { padding:.25rem .6rem; text-align:right; border-bottom:1px solid #e6e9ed }",
    "td { white-space:nowrap }", "th { vertical-align:bottom; border-color:#8a929c }",
    "@media screen and (max-width:40rem) { th { white-space:nowrap } }",
    ".text { text-align:left }", "td.text { white-space:normal }", "td.long { min-width:13rem }",

    /* Charts */
    "figure { margin:1rem 0; container-type:inline-size; break-inside:avoid }",
    "figcaption { font-weight:600; font-size:.95rem }",
    ".legend { display:flex; flex-wrap:wrap; gap:0 1rem; font-size:.8125rem }",
    ".legend svg { width:22px; height:10px; margin-right:.3rem }",
    ".axis { color:#555e69; font-size:.8125rem }", ".axis.x { text-align:center }",
    ".frame { padding:.7rem 1.1rem 2.2rem 0 }", ".frame.plain { padding-bottom:1.4rem }",
    ".plot { display:block; width:100%; height:clamp(10rem,32cqw,17rem); overflow:visible }",
    ".plot text,.bars text { font-size:12px; fill:#555e69; text-anchor:middle }",
    ".plot text.y { text-anchor:end }", ".rule { stroke:#e6e9ed }", ".base { stroke:#8a929c }",
    "figure path { fill:none; stroke:currentColor; stroke-width:1.75; stroke-linejoin:round;",
    "    vector-effect:non-scaling-stroke }", "figure .dashed { stroke-dasharray:6 4 }",
    "figure .points { stroke-width:5; stroke-linecap:round }", "figure .fine { stroke-width:3 }",
    "figure .band { fill:currentColor; fill-opacity:.2; stroke:none }",
    ".bars { display:grid; grid-template-columns:fit-content(42%) minmax(0,1fr) auto;",
    "    gap:0 .6rem; font-size:.8125rem; line-height:22px; margin-top:.4rem; max-width:52rem }",
    ".bars>div { min-width:0 }",
    ".bars>div>div { overflow:hidden; text-overflow:ellipsis; white-space:nowrap; height:22px;",
    "    text-align:right }", ".bars .under { grid-column:1/-1; margin-top:20px }",
    ".bars svg { width:100%; overflow:visible }", ".bars rect { fill:currentColor }",
    ".bars .interval { stroke:#1a1f26; stroke-width:1.5 }",
    "@container (max-width:30rem) { .plot .minor { display:none } }",
    "@container (max-width:40rem) { .bars .minor { display:none } }",

    /* Paper */
    "@media print { body { max-width:none; padding:0; font-size:11pt } nav { display:none }",
    "    h2,summary { break-after:avoid } tr { break-inside:avoid } .scroll { overflow:visible }",
    "    table { font-size:8pt } th,td { padding:.15rem .3rem } details { border:0; padding:0 }",
    "    details::details-content { content-visibility:visible } }", NULL};
