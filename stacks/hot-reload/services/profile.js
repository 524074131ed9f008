import { inject, service } from 'scopewell';
import { Session } from './session.js';

export const Profile = service('Profile', () => ({ label: inject(Session).label }), {
  async init(profile) {
    profile.label += ', init v0';
  },
});
