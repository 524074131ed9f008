import { fabric } from './fabric.js';
import { playAll } from './stage.js';

void playAll(fabric);
