import { ShieldCheck } from 'lucide-preact';
import { type ComponentChildren, Fragment, type VNode } from 'preact';
import type { Approval, Choice, Preview, Warning } from '../../messages/approvals.ts';
import { Check } from '../kit/form.tsx';
import type { Loading } from '../kit/hooks.ts';
import { Rows } from '../kit/lists.tsx';
import { Notice, Safe, Spinner } from '../kit/status.tsx';
import { OutcomePanel } from '../outcome/outcome.tsx';
import { Origin } from '../sites/origin.tsx';

const UNCHECKED: Warning = { level: 'caution', text: 'Tessera could not check what this will do.' };
const SLOW: Warning = {
  level: 'caution',
  text: 'The node is slow, and Tessera has not yet checked what this will do.',
};

export function ReviewBody(props: {
  approval: Approval;
  preview: Loading<Preview>;
  isSlow: boolean;
  children: ComponentChildren;
}): VNode {
  const { origin, review, hasPreview } = props.approval;
  const { data: preview, failure } = props.preview;
  const warnings = [...review.warnings, ...(failure ? [UNCHECKED] : props.isSlow ? [SLOW] : (preview?.warnings ?? []))];
  // A good word from the simulation must not take the edge off a warning.
  const isAssured = preview?.changes && warnings.every(({ level }) => level !== 'danger');
  const notices = (level: Warning['level']): VNode[] =>
    warnings
      .filter((warning) => warning.level === level)
      .map(({ text }) => (
        <Notice key={text} tone={level}>
          {text}
        </Notice>
      ));

  return (
    <>
      {origin && (
        <div class="pinned">
          <Origin origin={origin} />
        </div>
      )}
      <OutcomePanel outcome={review} simulated={preview?.changes} tense="ahead" />
      {notices('danger')}
      {notices('caution')}
      {isAssured && (
        <p class="inline muted assurance">
          <ShieldCheck /> In a simulation, nothing else left your wallet.
        </p>
      )}
      {review.sections.map(({ title, rows }, index) => (
        <Fragment key={index}>
          {title && (
            <h2>
              <Safe>{title}</Safe>
            </h2>
          )}
          {rows.length > 0 && <Rows rows={rows} />}
        </Fragment>
      ))}
      {props.children}
      {hasPreview && !preview && !failure && (
        <p class="inline muted">
          <Spinner label="Checking" /> Checking with the network
        </p>
      )}
      {preview && preview.rows.length > 0 && <Rows rows={preview.rows} />}
      {notices('notice')}
    </>
  );
}

export function Choices(props: { choices: Choice[]; onChoose(name: string, picked: string[]): unknown }): VNode {
  return (
    <>
      {props.choices.map(({ name, label, options, picked, isMultiple }) => (
        <fieldset key={name}>
          <legend>
            <Safe>{label}</Safe>
          </legend>
          <div class="panel">
            {options.map(({ value, label: text, detail }) => (
              <Check
                key={value}
                name={name}
                value={isMultiple ? undefined : value}
                isItem
                isOn={picked.includes(value)}
                onChange={(isOn) => {
                  const others = isMultiple ? picked.filter((each) => each !== value) : [];
                  props.onChoose(name, isOn ? [...others, value] : others);
                }}
              >
                <Safe>{text}</Safe>
                {detail && (
                  <div class="hint">
                    <Safe>{detail}</Safe>
                  </div>
                )}
              </Check>
            ))}
          </div>
        </fieldset>
      ))}
    </>
  );
}
