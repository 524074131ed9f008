import './hermes-globals.js';
import { fabric } from './fabric.js';
import { playAll } from './stage.js';

// Hermes does not report a rejection that nothing handles.
playAll(fabric).catch((error) => console.log(error.stack));
