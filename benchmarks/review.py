"""What the workbook and the trace add to a long filing, against calculating and composing it."""

import sys
import time
from pathlib import Path

from generator import pipeline
from generator.publish.review_page import add_review
from generator.publish.workbook import make_workbook

FILING = Path(__file__).resolve().parent.parent / "filings" / "nl-auto-2021"


def main(filing: Path) -> None:
    start = time.process_time()
    prepared = pipeline.prepare(filing, lambda _: None)
    yardstick = time.process_time() - start
    results, document, checks = prepared.results, prepared.document, prepared.checks
    page = document.page(document.chapters, document.styles)
    jobs = {
        "exhibits.xlsx": lambda: len(make_workbook(results, document, checks)),
        "Trace in filing.html": lambda: (
            len(add_review(page, results, document, checks)) - len(page)
        ),
    }
    print("| Job | CPU seconds | Ratio | MB written |\n|---|---|---|---|")
    print(f"| Calculate and compose | {yardstick:.1f} | 1.00 | |")
    for name, job in jobs.items():
        start = time.process_time()
        size = job()
        seconds = time.process_time() - start
        print(f"| {name} | {seconds:.1f} | {seconds / yardstick:.2f} | {size / 1e6:.1f} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else FILING)
