import { TestBed } from '@angular/core/testing';
import { generate, load, runSpec, typeErrors } from './generated-app';

describe('the harness for generated code', () => {
  const app = {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@app/*": ["src/*"] } } }',
    'src/api/index.ts': `import { Injectable } from '@angular/core';
      @Injectable({ providedIn: 'root' }) export class Api { answer = 42; }`,
    'src/facade.ts': `import { Injectable } from '@angular/core';
      import { Api } from '@app/api';
      @Injectable({ providedIn: 'root' }) export class Facade { constructor(readonly api: Api) {} }`,
  };

  it('applies rules, and keeps what they print', async () => {
    const { files, log } = await generate(app, (tree, { logger }) => {
      tree.create('new.ts', 'text');
      logger.warn('careful');
    });

    expect(files).toEqual({ ...app, 'new.ts': 'text' });
    expect(log).toBe('careful');
  });

  it('checks types against the real packages', () => {
    const wrong = `import { on } from '@ngrx/store';
      import { withStoreMirror } from 'ngrx-store-events-bridge';
      withStoreMirror(1);`;

    expect(typeErrors(app)).toEqual([]);
    expect(typeErrors({ 'wrong.ts': wrong }).sort()).toEqual([
      "wrong.ts:1 'on' is declared but its value is never read.",
      expect.stringMatching(/^wrong.ts:3 /),
    ]);
  });

  it('loads classes that inject through their constructor', () => {
    const { Facade } = load(app, 'src/facade.ts');

    expect(TestBed.inject(Facade)).toEqual({ api: { answer: 42 } });
  });

  it('runs a spec, and fails with it', async () => {
    const spec = (wanted: number) => ({
      'a.spec.ts': `describe('a', () => {
        let n = 0;
        beforeEach(() => n++);
        it('counts', () => expect(n).toBe(${wanted}));
      });`,
    });

    expect(typeErrors(spec(1))).toEqual([]);
    await expect(runSpec(spec(1), 'a.spec.ts')).resolves.toBe(1);
    await expect(runSpec(spec(2), 'a.spec.ts')).rejects.toThrow('Expected');
  });
});
