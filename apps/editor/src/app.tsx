import type { JSX } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { may } from '#protocol';
import { SignIn } from './access/sign-in';
import { useAccess } from './access/use-access';
import { Welcome } from './access/welcome';
import { Campaigns } from './campaigns/campaigns';
import { Designer } from './design/designer';
import { Donors } from './donors/donors';
import { ImportPage } from './donors/import/import-page';
import { Connected } from './donors/live/connected';
import { Home } from './home/home';
import { People } from './people/people';
import { Screens } from './screens/screens';
import { Waiting } from './shell/waiting';
import { Start } from './start/start';

function Sections(): JSX.Element {
  const { data: access, error } = useAccess();
  if (!access) return <Waiting error={error} />;
  if (access.needs !== 'nothing') return <SignIn needs={access.needs} />;
  return (
    <Switch>
      <Route path="/campaigns/:part?">{({ part }) => <Campaigns part={part ?? ''} />}</Route>
      {!may(access.role, 'look') && <Redirect to="/campaigns" replace />}
      <Route path="/" component={Home} />
      <Route path="/screens/:part?">{({ part }) => <Screens part={part ?? ''} />}</Route>
      <Route path="/people/:part?">{({ part }) => <People part={part ?? ''} />}</Route>
      {may(access.role, 'design') && <Route path="/canvases/:id">{({ id }) => <Designer key={id} id={id} />}</Route>}
      {may(access.role, 'design') && may(access.role, 'donors') && <Route path="/start" component={Start} />}
      <Route path="/donors/import/:id">{({ id }) => <ImportPage key={id} id={id} />}</Route>
      <Route path="/donors/connected" component={Connected} />
      <Route path="/donors/:part?">{({ part }) => <Donors part={part ?? ''} />}</Route>
      <Redirect to="/" replace />
    </Switch>
  );
}

export function App(): JSX.Element {
  return (
    <Switch>
      <Route path="/welcome" component={Welcome} />
      <Sections />
    </Switch>
  );
}
