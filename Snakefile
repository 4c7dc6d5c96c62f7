"""Compute, typeset, bind and verify. Each rule runs one stage of steelbook.workflow.jobs.

`snakemake --cores 2` builds the three books into build/, as `steelbook build` does;
`--config editions=mine.toml out=DIR web=1` chooses otherwise.
"""

import json
from pathlib import Path

from steelbook.workflow.plan import PLAN, WORK
from steelbook.workflow.shelf import run_verify_one
from steelbook.workflow.workers import run_job

if not config.get("planned"):
    work = Path(config.get("out", "build"), WORK).absolute()
    if workflow.is_main_process:
        from steelbook.workflow.build import plan_for_snakemake

        editions = config.get("editions", [])
        editions = [editions] if isinstance(editions, str) else editions
        lock = plan_for_snakemake(editions, work, web=bool(config.get("web")))

    workdir: work


plan = json.loads(Path(PLAN).read_text())


def sources(order):
    """The table files, formulas, sections, scans and templates that a job reads."""
    return lambda wildcards: plan["sources"].get(order.format(**wildcards), [])


def each_part(pattern):
    return lambda wildcards: expand(pattern, book=wildcards.book, part=plan["parts"][wildcards.book])


def typeset_batches(book):
    """A batch is named for its first page and its content, so only a changed one is set again."""
    names = json.loads(Path(checkpoints.outline.get(book=book).output.batches).read_text())
    return [f"{book}/pdf/{name}.pdf" for name in names]


def every_step(book):
    """Asked for by name, since Snakemake need not remake a step that a killed build has lost."""
    parts = plan["parts"][book]
    return [
        *expand("{b}/{step}/{part}.pickle", b=book, step=["cells", "aligned"], part=parts),
        *expand("{b}/pages/{part}.zip", b=book, part=parts),
        *expand("{b}/{name}", b=book, name=["book.pickle", "diffs.pickle", "handbook.pdf"]),
        lambda wildcards: typeset_batches(book),
    ]


wildcard_constraints:
    book=r"[\w-]+",
    part=r"[\w-]+",
    scan=r"[\w-]+",
    digest=r"\w+",


localrules:
    all,
    outline,
    publish,
    summarise_shelf,


rule all:
    input:
        plan["targets"],
        *[step for b in plan["parts"] if f"{b}/published" in plan["targets"] for step in every_step(b)],


rule compute:
    input:
        order="{book}/orders/compute/{part}.json",
        made=[],
        sources=sources("{book}/orders/compute/{part}.json"),
    output:
        "{book}/cells/{part}.pickle",
    resources:
        mem_mb=600,
        runtime=10,
    run:
        run_job(rule, input.order, input.made, output)


rule paginate:
    input:
        order="{book}/orders/paginate/{part}.json",
        made=rules.compute.output,
        sources=sources("{book}/orders/paginate/{part}.json"),
    output:
        "{book}/pages/{part}.zip",
        "{book}/summaries/{part}.pickle",
    resources:
        mem_mb=600,
        runtime=10,
    run:
        run_job(rule, input.order, input.made, output)


checkpoint outline:
    input:
        order="{book}/orders/outline.json",
        made=lambda w: [f"{w.book}/diffs.pickle", *each_part("{book}/summaries/{part}.pickle")(w)],
        sources=sources("{book}/orders/outline.json"),
    output:
        "{book}/book.pickle",
        "{book}/matter.zip",
        batches="{book}/batches.json",
    run:
        run_job(rule, input.order, input.made, output)


rule typeset:
    input:
        order="{book}/orders/typeset/{part}.json",
        made=[ancient("{book}/pages/{part}.zip")],
        sources=sources("{book}/orders/typeset/{part}.json"),
    output:
        "{book}/pdf/{part}@{first_page}@{digest}.pdf",
    resources:
        mem_mb=600,
        runtime=20,
    run:
        run_job(rule, input.order, input.made, output)


rule matter:
    input:
        order="{book}/orders/matter.json",
        made=[ancient("{book}/book.pickle"), ancient("{book}/matter.zip")],
        sources=sources("{book}/orders/matter.json"),
    output:
        "{book}/pdf/matter@{digest}.pdf",
    resources:
        mem_mb=600,
        runtime=10,
    run:
        run_job(rule, input.order, input.made, output)


rule align:
    input:
        order="{book}/orders/align/{part}.json",
        made=rules.compute.output,
        sources=sources("{book}/orders/align/{part}.json"),
    output:
        "{book}/aligned/{part}.pickle",
    resources:
        mem_mb=600,
        runtime=10,
    run:
        run_job(rule, input.order, input.made, output)


rule report:
    input:
        order="{book}/orders/report.json",
        made=each_part("{book}/aligned/{part}.pickle"),
        sources=sources("{book}/orders/report.json"),
    output:
        "{book}/diffs.pickle",
        "{book}/diff.html",
    resources:
        mem_mb=600,
        runtime=10,
    run:
        run_job(rule, input.order, input.made, output)


rule bind:
    input:
        order="{book}/orders/bind.json",
        made=lambda w: [f"{w.book}/book.pickle", *typeset_batches(w.book)],
    output:
        "{book}/handbook.pdf",
    resources:
        mem_mb=600,
        runtime=10,
    run:
        run_job(rule, input.order, input.made, output)


rule publish:
    input:
        order="{book}/orders/publish.json",
        made=["{book}/handbook.pdf", "{book}/diff.html"],
    output:
        "{book}/published",
    run:
        run_job(rule, input.order, input.made, output)


rule web:
    input:
        order="{book}/orders/web.json",
        made=lambda w: [
            f"{w.book}/book.pickle",
            f"{w.book}/diffs.pickle",
            *each_part("{book}/cells/{part}.pickle")(w),
        ],
        sources=sources("{book}/orders/web.json"),
    output:
        "{book}/web-published",
    resources:
        mem_mb=600,
        runtime=10,
    run:
        run_job(rule, input.order, input.made, output)


rule verify_one:
    input:
        order="shelf_/orders/{scan}.json",
        made=[f"{b}/cells/{part}.pickle" for b, parts in plan["parts"].items() for part in parts],
    output:
        "shelf_/results/{scan}.json",
    resources:
        mem_mb=2000,
        runtime=120,
    run:
        run_verify_one(input.order, input.made, output)


rule summarise_shelf:
    input:
        order="shelf_/summary-order.json",
        made=[target for target in plan["targets"] if target.startswith("shelf_/results/")],
    output:
        "shelf_/status",
    run:
        run_job(rule, input.order, input.made, output)
