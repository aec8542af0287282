import { blackbaudCrm } from './blackbaud-crm';
import { donorPerfect } from './donorperfect';
import { raisersEdge } from './raisers-edge';
import { sheets } from './sheets';

export const connectors = {
  sheets,
  'raisers-edge': raisersEdge,
  donorperfect: donorPerfect,
  'blackbaud-crm': blackbaudCrm,
};
