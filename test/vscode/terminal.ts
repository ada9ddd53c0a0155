import type { Locator } from 'playwright-core';
import { pythonExecutable } from '../why/programs';
import type { Workbench } from './workbench';

/** Draws the terminal as elements, not on a canvas, with a short prompt and `python` on the PATH. */
export const READABLE_TERMINAL = {
  'terminal.integrated.gpuAcceleration': 'off',
  'terminal.integrated.defaultProfile.linux': 'plain',
  'terminal.integrated.profiles.linux': {
    plain: {
      path: '/bin/sh',
      env: {
        PYTHONDONTWRITEBYTECODE: '1',
        PS1: '$ ',
        HISTFILE: '/dev/null',
        PATH: `${pythonExecutable().replace(/\/[^/]*$/, '')}:/usr/bin:/bin`,
      },
    },
  },
};

/** The same with a shell into which VS Code integrates. */
export const INTEGRATED_TERMINAL = {
  ...READABLE_TERMINAL,
  'terminal.integrated.profiles.linux': {
    plain: { ...READABLE_TERMINAL['terminal.integrated.profiles.linux'].plain, path: '/bin/bash' },
  },
};

function rowWith(code: Workbench, text: string | RegExp) {
  return code.page.locator('.xterm-rows > div', { hasText: text }).last();
}

export async function runInTerminal(code: Workbench, program: string, expected: string) {
  await code.command('Terminal: Create New Terminal');
  await rowWith(code, /[$#]\s*$/).waitFor();
  await code.page.keyboard.type(`python3 ${program}\n`);
  await rowWith(code, expected).waitFor();
}

/** Rests the pointer on the line until its link asks the question. */
async function pointAtLink(code: Workbench, line: string) {
  await code.repeat(code.page.getByText('Why did this happen?'), async () => {
    const { x, y, height } = (await rowWith(code, line).boundingBox())!;
    await code.page.mouse.move(x + 60, y - 3 * height);
    await code.page.mouse.move(x + 60, y + height / 2, { steps: 5 });
  });
}

export async function selectRows(code: Workbench, first: string, last: string) {
  const from = (await rowWith(code, first).boundingBox())!;
  const to = (await rowWith(code, last).boundingBox())!;
  await code.page.mouse.move(to.x + to.width - 40, to.y + to.height / 2);
  await code.page.mouse.down();
  await code.page.mouse.move(from.x + 1, from.y + from.height / 2, { steps: 5 });
  await code.page.mouse.up();
}

export async function followLink(code: Workbench, line: string, expected: Locator, clicks = 1) {
  await code.repeat(expected, async () => {
    await pointAtLink(code, line);
    await code.page.keyboard.down('Control');
    for (let clickCount = 1; clickCount <= clicks; clickCount++) {
      await code.page.mouse.down({ clickCount });
      await code.page.mouse.up({ clickCount });
    }
    await code.page.keyboard.up('Control');
  });
}
