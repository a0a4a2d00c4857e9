/**
 * Selecting and copying on the desk. Each line is placed by itself and only some pages are drawn, so
 * the browser knows neither the line ends nor all the text: what is copied is taken from the pages.
 */
import { type RefObject, useEffect, useEffectEvent, useState } from 'react';
import type { StoredPage } from '../../main/mailbox/records';
import { decodePage } from '../../protocol/t61/decode';
import { type Run, runCutter, runsText } from '../../protocol/t61/page';
import { shownSheets } from '../page/shown';
import { useSelectAll } from '../shell/editing';

interface Point {
  /** Its index among the pages on the desk. */
  readonly page: number;
  readonly offset: number;
}

/** Gives the pages on which the selection begins and ends, which must stay drawn for it to last. */
export function useCopying(
  scroller: RefObject<HTMLElement | null>,
  pages: readonly StoredPage[],
): number[] {
  const [anchor, setAnchor] = useState(-1);
  const [focus, setFocus] = useState(-1);
  const selectAll = (): void => {
    if (scroller.current) getSelection()?.selectAllChildren(scroller.current);
  };
  useSelectAll(scroller, selectAll, true);

  const copy = useEffectEvent((event: ClipboardEvent) => {
    const ends = scroller.current && selectedOn(scroller.current);
    if (!ends) return;
    const lines = linesBetween(pages, ...ends);
    event.preventDefault();
    event.clipboardData?.setData('text/plain', lines.map(runsText).join('\n'));
    const hasRendition = lines.some((runs) => runs.some((run) => run.underline || run.shift));
    if (hasRendition) event.clipboardData?.setData('text/html', htmlOf(lines));
  });
  useEffect(() => {
    const ending = new AbortController();
    const follow = (): void => {
      setAnchor(pageOf(getSelection()?.anchorNode));
      setFocus(pageOf(getSelection()?.focusNode));
    };
    document.addEventListener('selectionchange', follow, ending);
    document.addEventListener('copy', (event) => copy(event), ending);
    return () => ending.abort();
  }, []);
  return [anchor, focus];
}

function pageOf(node: Node | null | undefined): number {
  const element = node instanceof Element ? node : node?.parentElement;
  return Number(element?.closest<HTMLElement>('.sheet-place')?.dataset.index ?? -1);
}

function selectedOn(desk: HTMLElement): [Point, Point] | undefined {
  const selection = getSelection();
  if (!selection || selection.isCollapsed) return undefined;
  const range = selection.getRangeAt(0);
  if (range.startContainer === desk && range.endContainer === desk) {
    return [
      { page: 0, offset: 0 },
      { page: Infinity, offset: Infinity },
    ];
  }
  const lines = [...desk.querySelectorAll<HTMLElement>('[data-start]')].filter((line) =>
    range.intersectsNode(line),
  );
  const [first, last] = [lines[0], lines.at(-1)];
  return (
    first &&
    last && [
      pointIn(first, range.startContainer, range.startOffset),
      pointIn(last, range.endContainer, range.endOffset),
    ]
  );
}

/** A boundary outside the line counts as its nearer end. */
function pointIn(line: HTMLElement, node: Node, offset: number): Point {
  const before = new Range();
  before.setStart(line, 0);
  before.setEnd(node, offset);
  const column = Math.min(before.toString().length, line.textContent.length);
  return { page: pageOf(line), offset: Number(line.dataset.start) + column };
}

/** As the composer copies: a form feed begins each further page. */
function linesBetween(pages: readonly StoredPage[], first: Point, last: Point): Run[][] {
  return pages.slice(first.page, last.page + 1).flatMap(({ octets }, at) => {
    const from = at === 0 ? first.offset : 0;
    const to = first.page + at === last.page ? last.offset : Infinity;
    const lines = shownSheets(decodePage(octets)).sheets.flat();
    const left = Math.min(0, ...lines.map(({ column }) => column));
    return lines.flatMap(({ runs, start, column }, number) => {
      const { length } = runsText(runs);
      if (start > to || start + length < from) return [];
      const indent = from <= start && length > 0 ? ' '.repeat(column - left) : '';
      const lead = (at > 0 && number === 0 ? '\f' : '') + indent;
      return [
        [
          { text: lead },
          ...runCutter(runs)(Math.max(0, from - start), Math.min(length, to - start)),
        ],
      ];
    });
  });
}

function htmlOf(lines: readonly Run[][]): string {
  const wrapped = (tag: string | false | undefined, content: Node | string): Node | string => {
    if (!tag) return content;
    const element = document.createElement(tag);
    element.append(content);
    return element;
  };
  const pre = document.createElement('pre');
  lines.forEach((runs, at) => {
    if (at > 0) pre.append('\n');
    for (const { text, underline, shift } of runs) {
      const shifted = wrapped(
        shift && (shift === 'subscript' ? 'sub' : 'sup'),
        text.replace('\f', ''),
      );
      pre.append(wrapped(underline && 'u', shifted));
    }
  });
  return pre.outerHTML;
}
