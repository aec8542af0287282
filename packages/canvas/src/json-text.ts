import { findNodeAtLocation, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { CanvasProblem } from './problem';

const causes: Record<string, string> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing after the name',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  PropertyNameExpected: 'a name in double quotes should come here; is there a comma too many?',
  ValueExpected: 'a value should come here; is there a comma too many?',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidCommentToken: 'JSON has no comments',
  InvalidSymbol: 'this is not JSON; text goes in straight double quotes',
  InvalidEscapeCharacter: 'a backslash is written twice in JSON',
  EndOfFileExpected: 'there is more after the closing }',
};

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n|[\r\n]/).length;

export function parseJson(text: string): { document: unknown } | { problem: CanvasProblem } {
  try {
    return { document: JSON.parse(text) };
  } catch {
    const errors: ParseError[] = [];
    parseTree(text.slice(0, 10_000_000), errors, { disallowComments: true });
    const [first] = errors;
    const cause = text.trim() === '' ? 'the file is empty' : first && causes[printParseErrorCode(first.error)];
    const message = `not valid JSON: ${cause ?? 'this cannot be read'}`.replace(/(?<!\?)$/, '.');
    return { problem: { severity: 'error', path: [], line: lineAt(text, first?.offset ?? 0), message } };
  }
}

/** The problems with their lines in the text, in the order of the text. */
export function withLines(text: string, problems: readonly CanvasProblem[]): CanvasProblem[] {
  const tree = problems.length > 0 ? parseTree(text) : undefined;
  function lineOf(path: CanvasProblem['path']): number {
    const node = tree && findNodeAtLocation(tree, path);
    return node || path.length === 0 ? lineAt(text, node?.offset ?? 0) : lineOf(path.slice(0, -1));
  }
  return problems.map((problem) => ({ ...problem, line: lineOf(problem.path) })).sort((a, b) => a.line - b.line);
}
