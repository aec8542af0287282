import { withBasePath } from '#protocol';
import { closeOnlyTopDialogOnEscape } from './shell/nested-dialogs';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import '@fontsource-variable/fraunces/wght.css';
import '@fontsource-variable/source-sans-3/wght.css';
import './shell/shell.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { queries } from './api';
import { App } from './app';
import { ConfirmDialog } from './shell/confirm-dialog';
import { cssVariables, theme } from './shell/theme';

closeOnlyTopDialogOnEscape();
createRoot(document.getElementById('editor') as HTMLElement).render(
  <QueryClientProvider client={queries}>
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} forceColorScheme="light">
      <Notifications position="bottom-center" limit={4} />
      <ConfirmDialog />
      <Router base={withBasePath('/editor')}>
        <App />
      </Router>
    </MantineProvider>
  </QueryClientProvider>,
);
