import type { CellsApi } from './cells.worker.ts';
import type { EbeamApi } from './ebeam.worker.ts';
import type { EngineApi } from './engine.worker.ts';
import type { ExposureApi } from './exposure.worker.ts';
import type { FilesApi } from './files.worker.ts';
import type { InspectorApi } from './inspector.worker.ts';
import type { LayersApi } from './layers.worker.ts';
import type { LocatorApi } from './locator.worker.ts';
import type { PainterApi } from './painter.worker.ts';
import type { PrintApi } from './print.worker.ts';
import type { QuickApi } from './quick.worker.ts';
import { Restartable } from './restartable.ts';
import type { RouteApi } from './route.worker.ts';
import type { SweepApi } from './sweep.worker.ts';

// The bundler finds workers by this exact form, so it cannot be shared.

export function engineWorker(): Restartable<EngineApi> {
  return new Restartable(
    () => new Worker(new URL('./engine.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function filesWorker(): Restartable<FilesApi> {
  return new Restartable(
    () => new Worker(new URL('./files.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function inspectorWorker(): Restartable<InspectorApi> {
  return new Restartable(
    () => new Worker(new URL('./inspector.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function painterWorker(): Restartable<PainterApi> {
  return new Restartable(
    () => new Worker(new URL('./painter.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function ebeamWorker(): Restartable<EbeamApi> {
  return new Restartable(
    () => new Worker(new URL('./ebeam.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function exposureWorker(): Restartable<ExposureApi> {
  return new Restartable(
    () => new Worker(new URL('./exposure.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function printWorker(): Restartable<PrintApi> {
  return new Restartable(
    () => new Worker(new URL('./print.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function cellsWorker(): Restartable<CellsApi> {
  return new Restartable(
    () => new Worker(new URL('./cells.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function routeWorker(): Restartable<RouteApi> {
  return new Restartable(
    () => new Worker(new URL('./route.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function layersWorker(): Restartable<LayersApi> {
  return new Restartable(
    () => new Worker(new URL('./layers.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function locatorWorker(): Restartable<LocatorApi> {
  return new Restartable(
    () => new Worker(new URL('./locator.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function sweepWorker(): Restartable<SweepApi> {
  return new Restartable(
    () => new Worker(new URL('./sweep.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function quickWorker(): Restartable<QuickApi> {
  return new Restartable(
    () => new Worker(new URL('./quick.worker.ts', import.meta.url), { type: 'module' }),
  );
}
