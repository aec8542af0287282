import { Alert, Button, Group, Image, Paper, SimpleGrid, Text, Title } from '@mantine/core';
import { BellRing } from 'lucide-react';
import { type JSX, type ReactNode, useState } from 'react';
import type { CampaignSummary } from '#protocol';
import { pluralize } from '../shell/format';
import { Budget, budgetShown, Impact, Timeline, Updates } from './figures';
import { BudgetForm, ImpactForm, TimelineForm } from './impact-forms';
import { languageName } from './languages';
import type { PartFormProps } from './part-dialog';
import { pictureUrl, StoryForm, TranslationsForm, UpdatesForm } from './story-forms';

const SHOWN_UPDATES = 2;
const BUDGET_READERS = {
  all: 'Phones and walls may show it.',
  some: 'Phones and walls may show it, without the private budgets beneath it.',
  none: 'Only staff see it.',
};

interface PartCardProps extends Omit<PartFormProps, 'onClose'> {
  title: string;
  /** What it is for, which stands in the place of children that are false. */
  hint: string;
  form(props: PartFormProps): JSX.Element;
  children: ReactNode;
}

function PartCard({ title, hint, form: Form, campaign, all, children }: PartCardProps): JSX.Element {
  const [editing, setEditing] = useState(false);
  const action = children ? 'Edit' : 'Add';
  return (
    <Paper component="section" aria-label={title} withBorder p="md" fz="sm">
      <Group justify="space-between" mb="xs">
        <Title order={2} fz="lg">
          {title}
        </Title>
        {campaign.managed && (
          <Button
            size="compact-sm"
            variant="subtle"
            aria-label={`${action} ${title.toLowerCase()}`}
            onClick={() => setEditing(true)}
          >
            {action}
          </Button>
        )}
      </Group>
      {children || (
        <Text size="sm" c="dimmed">
          {hint}
        </Text>
      )}
      {editing && <Form campaign={campaign} all={all} onClose={() => setEditing(false)} />}
    </Paper>
  );
}

const FirstOrAllUpdates = (props: PartFormProps): JSX.Element => (
  <UpdatesForm {...props} adding={props.campaign.updates.length === 0} />
);

/** What a campaign tells its donors, a card for each part. */
export function CampaignParts({ campaign, all }: Omit<PartFormProps, 'onClose'>): JSX.Element {
  const { story, pictures, updates, totalImpact, steps, totalBudget, translations } = campaign;
  const [picture] = pictures;
  const languages = [...new Set(translations.map(({ language }) => language))];
  const shared = { campaign, all };
  return (
    <SimpleGrid cols={{ base: 1, sm: 2, md: 3 }} spacing="sm">
      <PartCard
        {...shared}
        title="Impact"
        hint="Goals that are not money, such as meals served or trees planted."
        form={ImpactForm}
      >
        {totalImpact.length > 0 && <Impact {...campaign} />}
      </PartCard>
      <PartCard {...shared} title="Timeline" hint="The steps of the work, and which are done." form={TimelineForm}>
        {steps.length > 0 && <Timeline {...campaign} />}
      </PartCard>
      <PartCard {...shared} title="Budget" hint="What the money is for, and how much has been spent." form={BudgetForm}>
        {totalBudget.length > 0 && (
          <>
            <Budget {...campaign} />
            <Text size="xs" c="dimmed">
              {BUDGET_READERS[budgetShown(all, campaign)]}
            </Text>
          </>
        )}
      </PartCard>
      <PartCard {...shared} title="Story" hint="Why it matters, in words and pictures." form={StoryForm}>
        {(story || picture) && (
          <Group gap="sm" wrap="nowrap" align="start">
            {picture && <Image src={pictureUrl(picture.file)} alt={picture.alt} w={112} radius="sm" />}
            <Text size="sm" lineClamp={6} dir="auto">
              {story}
            </Text>
          </Group>
        )}
      </PartCard>
      <PartCard {...shared} title="Updates" hint="News for those who gave." form={FirstOrAllUpdates}>
        {updates.length > 0 && <Updates updates={updates} limit={SHOWN_UPDATES} />}
      </PartCard>
      <PartCard
        {...shared}
        title="Translations"
        hint="These words in the other languages of your wall."
        form={TranslationsForm}
      >
        {languages.length > 0 &&
          languages.map((code) => (
            <Text key={code} size="sm">
              {languageName(code)}: {pluralize(translations.filter(({ language }) => language === code).length, 'text')}
            </Text>
          ))}
      </PartCard>
    </SimpleGrid>
  );
}

/** Tells those who manage them of the campaigns that have long had no update. */
export function OverdueAlerts({
  campaigns,
  all,
}: {
  campaigns: CampaignSummary[];
  all: CampaignSummary[];
}): JSX.Element {
  const [posting, setPosting] = useState<CampaignSummary>();
  return (
    <>
      {campaigns
        .filter(({ daysOverdue, managed }) => daysOverdue > 0 && managed)
        .map((campaign) => (
          <Alert key={campaign.id} color="yellow" role="note" py={6} mb="sm">
            <Group gap="xs">
              <BellRing size={16} />
              <Text size="sm" mr="auto">
                {campaign.name} has had no update for {pluralize(campaign.daysOverdue, 'day')}.
              </Text>
              <Button size="compact-sm" variant="default" onClick={() => setPosting(campaign)}>
                Post an update
              </Button>
            </Group>
          </Alert>
        ))}
      {posting && <UpdatesForm campaign={posting} all={all} adding onClose={() => setPosting(undefined)} />}
    </>
  );
}
