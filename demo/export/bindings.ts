import { ownerScope, ownerSignal, scoped, singleton, value, type Bindings } from 'scopewell';
import { Catalogue } from '../catalogue/catalogue.ts';
import { OrderReader } from '../orders/order-reader.ts';
import { Download, downloadInBrowser } from './download.ts';
import { ExportJob } from './export-job.ts';
import { OrderExport } from './order-export.ts';

export const exportBindings: Bindings = [
  value(Download, downloadInBrowser),
  singleton(ExportJob, { deps: [ownerScope, Download] }),
  scoped(OrderExport, { in: 'export', deps: [OrderReader, Catalogue, ownerSignal] }),
];
