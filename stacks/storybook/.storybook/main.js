export default {
  framework: '@storybook/react-vite',
  stories: ['../*.stories.jsx'],
  addons: ['@storybook/addon-docs'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};
