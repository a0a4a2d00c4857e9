/** Markdown as React elements. No HTML is ever parsed, and a link leads only within the manual. */
import { lexer, type MarkedToken, type Token } from 'marked';
import { Fragment, memo, type ReactNode } from 'react';
import { place } from '../shell/navigation';
import { anchorOf, hasPage, pictureAt } from './manual';

/** The screen's own title is the first level. */
const HEADINGS = ['h2', 'h3', 'h4'] as const;

export const Markdown = memo(function Markdown(props: {
  readonly page: string;
  readonly text: string;
}): ReactNode {
  return elementsOf(lexer(props.text), props.page);
});

function elementsOf(tokens: readonly Token[], page: string): ReactNode {
  return tokens.map((token, at) => (
    <Fragment key={at}>{elementOf(token as MarkedToken, page)}</Fragment>
  ));
}

function elementOf(token: MarkedToken, page: string): ReactNode {
  const inner = 'tokens' in token && token.tokens ? elementsOf(token.tokens, page) : undefined;
  switch (token.type) {
    case 'heading': {
      const Heading = HEADINGS[token.depth - 1] ?? 'h5';
      return <Heading data-anchor={anchorOf(token.text)}>{inner}</Heading>;
    }
    case 'paragraph':
      return <p>{inner}</p>;
    case 'blockquote':
      return <blockquote>{inner}</blockquote>;
    case 'list': {
      const List = token.ordered ? 'ol' : 'ul';
      return <List>{elementsOf(token.items, page)}</List>;
    }
    case 'list_item':
      return <li>{inner}</li>;
    case 'table':
      return (
        <table className="table">
          <thead>
            <tr>
              {token.header.map((cell, at) => (
                <th key={at}>{elementsOf(cell.tokens, page)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {token.rows.map((cells, row) => (
              <tr key={row}>
                {cells.map((cell, at) => (
                  <td key={at}>{elementsOf(cell.tokens, page)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      );
    case 'code':
      return <pre className="mono">{token.text}</pre>;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'strong':
      return <strong>{inner}</strong>;
    case 'em':
      return <em>{inner}</em>;
    case 'link':
      return (
        <Link href={token.href} page={page}>
          {inner}
        </Link>
      );
    case 'image':
      return <img src={pictureAt(token.href)} alt={token.text} />;
    default:
      return inner ?? ('text' in token ? token.text : null);
  }
}

function Link({
  href,
  page,
  children,
}: {
  href: string;
  page: string;
  children: ReactNode;
}): ReactNode {
  const topic = href.startsWith('#') ? page + href : href;
  if (!hasPage(topic.replace(/#.*/, ''))) return <span title={href}>{children}</span>;
  return (
    <a
      href={`#${topic}`}
      onClick={(event) => {
        event.preventDefault();
        place.set({ screen: 'help', topic });
      }}
    >
      {children}
    </a>
  );
}
