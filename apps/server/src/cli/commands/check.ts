import { Command } from 'commander';
import { describeProblem, hasErrors } from '#canvas';
import { CanvasFile } from '../../playback/canvas-file';

export const checkCommand = new Command('check')
  .description('list the problems of a canvas, a line each')
  .argument('<canvas>', 'a canvas file')
  .action((path: string) => {
    const inLists: string[] = [];
    const { problems } = new CanvasFile(path, (message) => inLists.push(`${path}: warning: ${message}`)).read();
    const lines = [...problems.map((problem) => describeProblem(problem, path)), ...inLists];
    console.log(lines.length > 0 ? lines.join('\n') : `${path}: no problems`);
    if (hasErrors(problems)) process.exitCode = 1;
  });
