import { defineKind } from '../widget-api';
import { manifest } from './manifest';
import { createModel } from './model';
import { createSupplier } from './supplier';

export const kind = defineKind({ manifest, createModel, createSupplier });
