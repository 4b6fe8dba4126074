import type ts from 'typescript';
import { groupBy } from '../collections';
import type { Job } from './part';

/** One job for the files of each app, and one for those that the same apps share. Their keys may be alike. */
export function splitByApp(job: Job): Job[] {
  if (!job.files || job.apps.length < 2) return [job];
  const appsOf = ({ fileName }: ts.SourceFile): Job['apps'] =>
    job.apps.filter(({ files }) => files.has(fileName));
  return [
    ...groupBy(job.files, (file) => [
      appsOf(file)
        .map(({ name }) => name)
        .join(),
    ]).values(),
  ].map((files) => ({
    ...job,
    // Code that no app loads may be written for any.
    apps: appsOf(files[0]).some(({ slices }) => slices.length) ? appsOf(files[0]) : job.apps,
    files: new Set(files),
  }));
}
