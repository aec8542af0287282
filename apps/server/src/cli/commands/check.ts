import { Command } from 'commander';
import { describeProblem, hasErrors } from '#canvas';
import { CanvasFile } from '../../playback/canvas-file';

export const checkCommand = new Command('check')
  .description('list the problems of a canvas, a line each')
  .argument('<canvas>', 'a canvas file')
  .action(async (path: string) => {
    const inLists: string[] = [];
    const problems = await new CanvasFile(path).check((message) => inLists.push(`${path}: warning: ${message}`));
    const lines = [...problems.map((problem) => describeProblem(problem, path)), ...inLists];
    console.log(lines.length > 0 ? lines.join('\n') : `${path}: no problems`);
    if (hasErrors(problems)) process.exitCode = 1;
  });
