"""Holds the colours and CSS of the report. `PARTS` is what a notebook needs too.

Blue and vermilion are from Okabe and Ito's palette for colour-blind readers, and no meaning rests on colour alone.
"""

BLUE, VERMILION, GREY, PALE = "#0072b2", "#d55e00", "#555555", "#eef2f6"

# A notebook shares its page with us, so every rule is held to our own element.
# The charts are laid out for Arial's widths. `font-size-adjust` scales whichever font the reader has to those widths,
# and a table of many columns breaks inside words rather than leave the page.
PARTS = f"""
.peon {{ font: 14px/1.45 "Segoe UI", Helvetica, Arial, sans-serif; color: #1a1a1a; background: #fff;
  font-size-adjust: ch-width 0.556; overflow-wrap: break-word;
  print-color-adjust: exact; -webkit-print-color-adjust: exact }}
.peon h3 {{ font-size: 14px; margin: 18px 0 4px }}
.peon h4 {{ font-size: 13px; margin: 14px 0 4px }}
.peon h2, .peon h3, .peon h4 {{ break-after: avoid }}
.peon p, .peon ul {{ margin: 6px 0 }}
.peon ul {{ padding-left: 20px }}
.peon a {{ color: #005a8e; text-decoration: none }}
.peon code {{ font-size: 12px; font-family: Consolas, Menlo, monospace; overflow-wrap: anywhere }}
.peon table {{ border-collapse: collapse; margin: 8px 0; font-size: 12px; font-variant-numeric: tabular-nums }}
.peon th, .peon td {{ padding: 3px 7px; text-align: left; vertical-align: top; border-bottom: 1px solid #d5dae0;
  max-width: 500px; color: #1a1a1a; background: #fff }}
.peon table.heat, .peon tr:has(> :nth-child(5)) {{ overflow-wrap: anywhere }}
.peon table.heat th, .peon table.heat td {{ padding: 3px 4px }}
.peon table.figures tr {{ overflow-wrap: normal }}
.peon table.figures td:first-child {{ overflow-wrap: anywhere; min-width: 90px }}
.peon table.figures td b {{ white-space: nowrap }}
.peon table.figures td:first-child b {{ white-space: normal }}
.peon table.sensitivity td:first-child {{ width: 100% }}
.peon table.sensitivity td + td, .peon .spots td + td {{ white-space: nowrap }}
.peon table.sensitivity th, .peon .spots th {{ overflow-wrap: normal }}
.peon table.sensitivity td:nth-child(3) {{ min-width: 70px }}
.peon table.sensitivity td:nth-child(5) {{ min-width: 105px }}
.peon th {{ background: {PALE}; vertical-align: bottom }}
.peon tr, .peon svg, .peon .whole {{ break-inside: avoid }}
.peon td.share {{ text-align: right; white-space: nowrap; border: 1px solid #fff }}
.peon table.cases {{ width: 100%; table-layout: fixed; font-size: 11px }}
.peon table.cases th:first-child {{ width: 30% }}
.peon table.cases td {{ padding: 1px 5px }}
.peon .value {{ color: {GREY} }}
.peon svg {{ display: block; max-width: 100%; height: auto; font-size: 12px }}
.peon td svg {{ max-width: none }}
.peon .aside {{ font-size: 12px; color: {GREY} }}
.peon .note {{ font-size: 12px; margin: 4px 0; padding-left: 8px; border-left: 3px solid #c3c9d0;
  white-space: pre-line }}
.peon .lead {{ padding: 8px 12px; background: {PALE}; border-left: 4px solid {BLUE}; break-inside: avoid }}
.peon .lead.bad {{ border-color: {VERMILION} }}
.peon .cards {{ display: grid; grid-template-columns: repeat(auto-fill, minmax(310px, 1fr)); gap: 0 24px }}
.peon .cards > div {{ break-inside: avoid; min-width: 0 }}
.peon .graph {{ margin: 10px 0; padding-bottom: 10px; border-bottom: 1px solid #d5dae0 }}
.peon .tree ul {{ margin: 0; list-style: none; padding-left: 16px; border-left: 1px solid #d5dae0 }}
.peon .tree li {{ margin: 2px 0 }}
"""

_PAGE = f"""
body {{ max-width: 780px; margin: 32px auto; padding: 0 16px }}
h1 {{ font-size: 28px; margin: 0 }}
h2 {{ font-size: 19px; margin: 32px 0 8px; padding-bottom: 3px; border-bottom: 2px solid {BLUE} }}
@media print {{
  body {{ max-width: none; margin: 0; padding: 0 }}
  .peon {{ font-size: 13px }}
  #ontology, #marginals, #dependencies, #cases {{ break-before: page }}
}}
"""


def page_style(digest: str) -> str:
    """Return the whole document's CSS. Each printed page names the model's digest, so a loose sheet can be traced."""
    small = f"font: 9px Arial, sans-serif; color: {GREY}"
    left = f'@bottom-left {{ content: "Model digest {digest[:12]}"; {small} }}'
    right = f'@bottom-right {{ content: "Page " counter(page) " of " counter(pages); {small} }}'
    return f"{PARTS}{_PAGE}@page {{ margin: 16mm 15mm; {left} {right} }}"
