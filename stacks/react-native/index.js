import { AppRegistry } from 'react-native';
import * as core from 'scopewell';
import * as lock from 'scopewell/lock';
import * as transaction from 'scopewell/transaction';
import { App } from './app';

// Metro and Hermes then have to compile every module of these entries.
export const entries = [core, lock, transaction];

AppRegistry.registerComponent('Orders', () => App);
