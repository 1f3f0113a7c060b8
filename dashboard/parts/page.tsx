import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

interface Frame {
  title?: string;
  lead?: ComponentChildren;
  /** Buttons and filters, beside the title. */
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Page({ title, lead, tools, children }: Frame & { title: string }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${title} · Credence`;
    // A keyboard or a screen reader goes on from the top of the new page.
    heading.current?.focus();
  }, [title]);

  return (
    <div class="stack page">
      <div class="heading">
        <div>
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          {lead && <p>{lead}</p>}
        </div>
        {tools && <div class="tools">{tools}</div>}
      </div>
      {children}
    </div>
  );
}

export function Card({ title, lead, tools, children }: Frame): VNode {
  return (
    <section class="card stack" aria-label={title}>
      {title && (
        <div class="heading">
          <div>
            <h2>{title}</h2>
            {lead && <p>{lead}</p>}
          </div>
          {tools && <div class="tools">{tools}</div>}
        </div>
      )}
      {children}
    </section>
  );
}
