import { Check, Copy, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';

interface ButtonProps {
  children: ComponentChildren;
  /** Without it, the button submits its form. */
  onClick?: () => unknown;
  look?: 'primary' | 'soft' | 'danger' | 'plain';
  icon?: LucideIcon;
  isSmall?: boolean;
  isBusy?: boolean;
  isDisabled?: boolean;
}

export function Button({ children, onClick, look, icon: Icon, isSmall, isBusy, isDisabled }: ButtonProps): VNode {
  return (
    <button
      type={onClick ? 'button' : 'submit'}
      class={`button ${look ?? ''} ${isSmall ? 'small' : ''}`}
      disabled={isDisabled || isBusy}
      onClick={() => onClick?.()}
    >
      {isBusy ? <span class="spinner" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton(props: { icon: LucideIcon; label: string; onClick: () => unknown }): VNode {
  return (
    <button type="button" class="icon-button" aria-label={props.label} title={props.label} onClick={props.onClick}>
      <props.icon />
    </button>
  );
}

export function CopyButton({ text, label, look }: { text: string; label: string; look?: ButtonProps['look'] }): VNode {
  const [outcome, setOutcome] = useState<string>();

  async function copy(): Promise<void> {
    const copying = navigator.clipboard.writeText(text).then(() => 'Copied');
    setOutcome(await copying.catch(() => 'Could not copy'));
    setTimeout(() => setOutcome(undefined), 1500);
  }

  return (
    <Button look={look} icon={outcome === 'Copied' ? Check : Copy} onClick={copy}>
      <span aria-live="polite">{outcome ?? label}</span>
    </Button>
  );
}
