<map version="freeplane 1.7.0">
<attribute_registry SHOW_ATTRIBUTES="selected">
<attribute_name NAME="Value" VISIBLE="true"/>
<attribute_name NAME="Weight" VISIBLE="true"/>
</attribute_registry>
<node TEXT="weather" ID="ID_1288754030" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#9db8d6" STYLE="bubble" MIN_WIDTH="146.0 pt" MAX_WIDTH="146.0 pt" VGAP_QUANTITY="20.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="PEON model" VALUE="yes"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>The weather that a camera on a train or a car has to cope with. The root names the model.</p></body></html></richcontent>
<richcontent TYPE="DETAILS"><html><head></head><body><p style="font-size:9pt"><font color="#1a1a1a"><b>Try it</b></font></p><p style="font-size:9pt"><font color="#1a1a1a">1. Change a distribution,<br/>a Weight or an arrow.</font></p><p style="font-size:9pt"><font color="#1a1a1a">2. Press Ctrl+S.</font></p><p style="font-size:9pt"><font color="#1a1a1a">3. Read the probabilities.</font></p><p style="font-size:9pt"><font color="#1a1a1a">Point at a node for its note.</font></p><p style="font-size:9pt"><font color="#1a1a1a">All figures are illustrative.</font></p></body></html></richcontent>
<hook NAME="MapStyle">
<properties show_icon_for_attributes="false" show_note_icons="false"/>
</hook>
<font SIZE="13" BOLD="true" ITALIC="false"/>
<node TEXT="# How to read it&#xa;A blue node is a classification: each test&#xa;case has exactly one of its classes.&#xa;An arrow makes its target depend on&#xa;its source, and changes no class's share." ID="ID_1718981735" FOLDED="false" POSITION="left" COLOR="#555555" BACKGROUND_COLOR="#fdf9e3" STYLE="fork" MIN_WIDTH="218.0 pt" MAX_WIDTH="270.0 pt" HGAP_QUANTITY="152.0 pt">
<font SIZE="9" BOLD="false" ITALIC="true"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="# All figures are illustrative.&#xa;Replace them with your own data." ID="ID_67129970" FOLDED="false" POSITION="left" COLOR="#555555" BACKGROUND_COLOR="#fdf9e3" STYLE="fork" MIN_WIDTH="182.0 pt" MAX_WIDTH="234.0 pt" HGAP_QUANTITY="188.0 pt">
<richcontent TYPE="NOTE"><html><head></head><body><p>The structure follows the weather model in H.-W. Wiesbrock, "Probabilistic Modelling of Operational Design Domains". From there come the equal seasons, the Weibull family for wind, and the rule about snow. Its text gives no parameters, so all bounds, shares and strengths here are made up.</p></body></html></richcontent>
<font SIZE="9" BOLD="false" ITALIC="true"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="season" ID="ID_41497513" FOLDED="true" POSITION="left" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="171.0 pt" MAX_WIDTH="223.0 pt" HGAP_QUANTITY="199.0 pt" VGAP_QUANTITY="4.0 pt">
<arrowlink DESTINATION="ID_1192793708" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="DEPENDENCIES" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-240;-93;" ENDINCLINATION="-240;-93;"/>
<arrowlink DESTINATION="ID_1871336994" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{winter} =&gt;&#xa;not {high}" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-73;-19;"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>With no distribution given, all classes are equally likely.</p><p>Classes are numbered 0, 1, 2 ... from the top. In a formula, season stands for that number.</p><p>The bare DEPENDENCIES arrow lets the formula on the other arrow into temperature use season.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="winter" ID="ID_491210408" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="63.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="spring" ID="ID_1799230569" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="62.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="summer" ID="ID_579094828" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="72.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="autumn" ID="ID_405881382" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="68.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="sun_position" ID="ID_1871336994" FOLDED="true" POSITION="left" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="171.0 pt" MAX_WIDTH="223.0 pt" HGAP_QUANTITY="199.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head></head><body><p>A low sun can dazzle a camera. The figures are illustrative.</p><p>One arrow can carry several rules, one a line. The rules of all arrows into a node hold together.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="below horizon" ID="ID_1400031069" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="50" OBJECT="org.freeplane.features.format.FormattedNumber|50"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="low" ID="ID_458417313" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="24" OBJECT="org.freeplane.features.format.FormattedNumber|24"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="medium" ID="ID_1329443255" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="19" OBJECT="org.freeplane.features.format.FormattedNumber|19"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="high" ID="ID_43695189" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="7" OBJECT="org.freeplane.features.format.FormattedNumber|7"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="time_of_day" ID="ID_389392961" FOLDED="true" POSITION="left" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="171.0 pt" MAX_WIDTH="223.0 pt" HGAP_QUANTITY="199.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="78.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="uniform(0, 24)"/>
<arrowlink DESTINATION="ID_1192793708" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="-2*abs(season - 2)&#xa;- abs(time_of_day - 2.5),&#xa;noise=0.35" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;0;" ENDINCLINATION="-400;-200;"/>
<arrowlink DESTINATION="ID_1368277760" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="[1, 2, 0, 0, 1],&#xa;noise=0.8" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-140;-43;" ENDINCLINATION="-140;43;"/>
<arrowlink DESTINATION="ID_1871336994" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{night} =&gt; {below horizon}&#xa;{midday} =&gt; not {below horizon}&#xa;{evening} =&gt; not {medium, high}" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-240;-93;" ENDINCLINATION="-140;-43;"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>Every hour is equally likely, so each class gets the share of the day that its Value covers.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="night" ID="ID_299503511" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="195.0 pt" MAX_WIDTH="247.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Value" VALUE="[21, 24] or [0, 5] h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="morning" ID="ID_1119136310" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[5, 10] h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="midday" ID="ID_1060059341" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[10, 14] h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="afternoon" ID="ID_827273745" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[14, 18] h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="evening" ID="ID_82236560" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[18, 21] h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="temperature" ID="ID_1192793708" FOLDED="true" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="normal(mean=10, sd=8)"/>
<arrowlink DESTINATION="ID_1971034491" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{snow} =&gt;&#xa;{very cold, cold}" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-140;-43;" ENDINCLINATION="-240;-93;"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>A class gets the mass that the normal distribution has on its Value. Move a bound, and the probabilities follow. The figures are illustrative.</p><p>The formula on the arrow from time_of_day gives each season and time of day a score. It is highest in summer (2), between midday (2) and afternoon (3). The higher the score, the warmer the class. noise runs from 0 (as strict as can be) to 1 (no dependency).</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="very cold" ID="ID_184177467" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[-20, -5] &#xb0;C"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="cold" ID="ID_1368782342" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[-5, 4] &#xb0;C"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="chilly" ID="ID_1905428261" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[4, 14] &#xb0;C"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="warm" ID="ID_964578495" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[14, 25] &#xb0;C"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="hot" ID="ID_210272711" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[25, 40] &#xb0;C"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="rainfall" ID="ID_1971034491" FOLDED="true" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="75%, 17%, 4%, 4%"/>
<arrowlink DESTINATION="ID_1368277760" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="linear, noise=0.6" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-73;-19;"/>
<arrowlink DESTINATION="ID_554390782" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="[0, 1, 2, 1],&#xa;correlation=0.3" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-140;-43;" ENDINCLINATION="-240;-93;"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>A list gives the shares of the classes from top to bottom. The figures are illustrative.</p><p>The arrow from temperature is a rule: snow falls only when it is cold or very cold. Snow still makes up its share of all cases. Try 39%, 17%, 4%, 40% to see what happens when a rule cannot be kept.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="no" ID="ID_1739204639" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="41.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="rainy" ID="ID_1393273802" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="55.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="very rainy" ID="ID_187237302" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="82.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="snow" ID="ID_914597299" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="58.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="visibility" ID="ID_1368277760" FOLDED="true" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head></head><body><p>A Weight on each class does the job of a list, and stays with its class when you reorder them. Weights need not add up to 100. The figures are illustrative.</p><p>Two arrows act together. linear: the further down the class of rainfall, the further down that of visibility. The list gives one score to each time of day, so that fog favours the morning.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="clear" ID="ID_1853644038" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="80" OBJECT="org.freeplane.features.format.FormattedNumber|80"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="dusty" ID="ID_1259815261" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="11" OBJECT="org.freeplane.features.format.FormattedNumber|11"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="very dusty" ID="ID_590932257" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="5" OBJECT="org.freeplane.features.format.FormattedNumber|5"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="foggy" ID="ID_259871736" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="4" OBJECT="org.freeplane.features.format.FormattedNumber|4"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="wind" ID="ID_554390782" FOLDED="true" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="weibull(shape=2, scale=5)"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>Wind speeds are commonly described by a Weibull distribution. The parameters are illustrative.</p><p>The arrow from rainfall gives its strength as a correlation, which you can measure in data.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="calm" ID="ID_1146325928" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[0, 1.5] m/s"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="weak" ID="ID_1060547780" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="173.0 pt" MAX_WIDTH="225.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="76.0 pt"/>
<attribute NAME="Value" VALUE="[1.5, 5.5] m/s"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="moderate" ID="ID_1865220955" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[5.5, 11] m/s"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="strong" ID="ID_587086363" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[11, 30] m/s"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
</map>
